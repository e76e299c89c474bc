using System.Globalization;
using Sddf.Estimators.Solver;

namespace Sddf.Estimators.Tests;

/// <summary>Problems of the soak, by their index, on which the method stalls without one of its remedies.</summary>
public class StallTests
{
    [Theory]
    [
        InlineData(189),
        InlineData(349),
        InlineData(875),
        InlineData(1733),
        InlineData(5311),
        InlineData(5656),
        InlineData(5737),
        InlineData(5985),
        InlineData(7434),
        InlineData(9801),
        InlineData(12587),
        InlineData(24183),
        InlineData(29997)
    ]
    [InlineData(4016), InlineData(6434), InlineData(11859), InlineData(14214), InlineData(25865), InlineData(36200)]
    public void Near_duplicates_and_flat_slopes_do_not_stall_the_solver(int soakIndex) =>
        Prove(new VariedProblem(soakIndex).Plain());

    [Theory]
    [InlineData(1282), InlineData(3385), InlineData(6141), InlineData(9961), InlineData(16542)]
    public void Twins_of_different_groups_do_not_stall_the_solver(int soakIndex) =>
        Prove(new VariedProblem(soakIndex).WithOptions());

    [Fact]
    public void Twins_that_need_huge_multipliers_get_them()
    {
        Prove(new VariedProblem(8921).WithOptions());
        Prove(new VariedProblem(9961).Tilted(ConvexQuantile.Estimator));
        Prove(new VariedProblem(65968).Tilted(ConvexExpectile.Estimator));
    }

    [Theory]
    [InlineData(75644), InlineData(153095)]
    public void Under_constant_returns_rows_that_are_all_but_equal_or_multiples_are_twins(int soakIndex) =>
        Prove(new VariedProblem(soakIndex).WithOptions());

    [Fact]
    public void A_slope_that_only_a_twin_pulls_goes_as_far_as_it_must()
    {
        Prove(new VariedProblem(35258).Proportional());
        Prove(new VariedProblem(44048).Tilted(ConvexQuantile.Estimator));
    }

    [Fact]
    public void A_slope_that_nothing_holds_is_kept_from_running_off() =>
        Prove(new VariedProblem(139927).Tilted(ConvexExpectile.Estimator));

    /// <summary>With two variables and constant returns all planes are one line, so no pair has any room.</summary>
    [Fact]
    public void An_all_but_exact_fit_whose_pairs_leave_no_room_is_certified() =>
        Prove(new VariedProblem(133017).Proportional());

    [Theory]
    [InlineData(8193), InlineData(12698)]
    public void Under_constant_returns_log_errors_may_span_millions(int soakIndex) =>
        Prove(new VariedProblem(soakIndex).Proportional());

    [Fact]
    public void A_fit_that_twins_stop_advises_rounding_which_cures_it()
    {
        var problem = new VariedProblem(155356).Tilted(ConvexQuantile.Estimator);
        Assert.Contains("rounded to five digits", problem.Fit().LikelyObstacle);

        static double Round(double value) => double.Parse($"{value:E4}", CultureInfo.CurrentCulture);
        var rounded = problem with { Columns = [.. problem.Columns.Select(column => column.Select(Round).ToArray())] };
        Prove(rounded);
        Assert.Null(
            Obstacle.In(new Formulation(rounded.Sample, rounded.Options with { Tau = null }), runawayContext: null)
        );
    }

    [Fact]
    public void A_rough_fit_with_twins_stops_at_its_own_aim_and_is_not_done_again()
    {
        var random = new Random(1);
        double[] cost = [.. Enumerable.Range(0, 100).Select(_ => random.NextDouble())];
        double[] NearTwins() =>
            [.. cost.Take(50).Select(_ => random.NextDouble()).SelectMany(y => new[] { y, y + 1e-5 })];
        var problem = new Problem(
            [cost, NearTwins(), NearTwins()],
            1,
            new FitOptions { Direction = Problem.Along(1, 0, 0) }
        );
        int starts = 0;
        var rough = new SolverSettings { Margin = 1e4, Progress = now => starts += now.Iterations == 0 ? 1 : 0 };

        var solution = ShapeSolver.Solve(
            new Formulation(problem.Sample, problem.Options).Problem,
            rough,
            CancellationToken.None
        );

        Assert.Equal(1, starts);
        Assert.InRange(solution.Evidence.Tolerances, 1, rough.Margin);
    }

    [Theory]
    [InlineData(1604), InlineData(16460)]
    public void A_quantile_of_log_errors_does_not_creep(int soakIndex) =>
        Prove(new VariedProblem(soakIndex).Tilted(ConvexQuantile.Estimator));

    [Theory]
    [InlineData(184), InlineData(11948)]
    public void Slopes_that_must_go_far_for_little_gain_get_there(int soakIndex) =>
        Prove(new VariedProblem(soakIndex).WithOptions());

    [Fact]
    public void A_slope_that_has_run_away_does_not_stall_the_solver() =>
        Prove(new VariedProblem(8600).Tilted(ConvexQuantile.Estimator));

    [Fact]
    public void A_slope_of_billions_keeps_its_bound_to_the_last_digit() =>
        Prove(new VariedProblem(38924).WithOptions());

    [Theory]
    [InlineData(1193), InlineData(6947), InlineData(12008), InlineData(17114)]
    public void A_quantile_of_log_errors_keeps_its_bend_until_it_has_stalled_twice(int soakIndex) =>
        Prove(new VariedProblem(soakIndex).Tilted(ConvexQuantile.Estimator));

    [Fact]
    public void A_pair_that_leaves_the_set_in_the_last_iteration_is_still_checked() =>
        Prove(new VariedProblem(17922).Proportional());

    /// <summary>The anchor fits these rows exactly, so the optimum is zero and has no effect of the context.</summary>
    [Fact]
    public void The_gap_of_an_exact_fit_allows_for_a_coefficient_to_go_back_to_zero() =>
        Prove(new VariedProblem(14140).WithOptions());

    [Fact]
    public void A_fit_that_settling_would_spoil_is_done_again() => Prove(new VariedProblem(13914).Proportional());

    [Fact]
    public void A_fit_that_blows_up_starts_afresh() => Prove(new VariedProblem(3162).Tilted(ConvexExpectile.Estimator));

    [Fact]
    public void Squared_log_errors_with_a_context_do_not_creep() => Prove(new VariedProblem(3062).Proportional());

    private static void Prove(Problem problem) => Assert.Null(Checker.Fault(problem));
}
