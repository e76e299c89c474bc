using System.Globalization;
using Sddf.Estimators.Losses;
using Sddf.Estimators.OrTools;
using Sddf.Estimators.Solver;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Tests;

public class SolverTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Fact]
    public void Three_points_by_hand()
    {
        // Costs 0, 1, 1 at outputs 0, 1, 2 bend the wrong way, so the fit is the least-squares line 1/6 + y/2.
        var fit = new Problem(
            [
                [0, 1, 1],
                [0, 1, 2],
            ],
            1,
            new FitOptions { Direction = Problem.Along(1, 0), Scale = Scale.None }
        ).Fit();
        Near.All([-1.0 / 6, 1.0 / 3, -1.0 / 6], fit.Residuals, 1e-12);
        Near.All([2.0 / 3, 1], fit.Fitted(1), 1e-12);
        Near.All([-1.0 / 6, 1, 0.5], [fit.Plane(1).Alpha, .. fit.Plane(1).Slopes], 1e-12);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Row_order_column_order_and_units_change_nothing(int seed)
    {
        var problem = Problem.Smooth(seed, 60, 1 + seed % 4);
        var fit = problem.Fit();
        int[] order = new RandomStream(seed, Purpose.Folds).Permutation(60);
        double[][] columns = [problem.Columns[0], .. problem.Columns[1..].Reverse()];
        double Unit(int c) => c % 2 == 0 ? 3e9 : 2e-4;
        var changed = (
            problem with
            {
                Columns = [.. columns.Select((column, c) => Array.ConvertAll(order, row => column[row] * Unit(c)))],
            }
        ).Fit();
        Near.All(order.Select(row => fit.Residuals[row]), changed.Residuals, 1e-5);
        Near.All(
            order.Select(row => fit.Fitted(row)[0]),
            order.Select((_, at) => changed.Fitted(at)[0] / Unit(0)),
            1e-4
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_multiple_of_the_direction_from_a_fitted_point_is_its_distance(int seed)
    {
        var problem = Problem.Smooth(seed, 40, 1 + seed % 3);
        var fit = (
            problem with
            {
                Options = new FitOptions { Scale = Scale.None, SlopeBound = seed % 2 == 0 ? 1 : null },
            }
        ).Fit();
        foreach (var rule in Enum.GetValues<FrontierRule>())
        {
            for (int row = 0; row < 40; row++)
            {
                double multiple = (row - 20) / 7.0;
                double[] point =
                [
                    .. fit.Fitted(row)
                        .Select((value, c) => value + (c == 0 ? 1 : -1) * multiple * fit.Model.Direction[c]),
                ];
                Assert.Equal(multiple, fit.Model.Predict(point, rule).Distance, 1e-7);
            }
        }
    }

    public static TheoryData<string, double[][], int, double[]> Awkward =>
        new()
        {
            {
                "two rows",
                [
                    [1, 2],
                    [1, 3],
                    [2, 1],
                ],
                1,
                [1, 1, 1]
            },
            {
                "fewer rows than columns",
                [
                    [1, 2, 4],
                    [1, 3, 2],
                    [2, 1, 5],
                    [7, 1, 2],
                    [3, 9, 1],
                ],
                2,
                [1, 1, 1, 1, 1]
            },
            {
                "duplicates and ties",
                [
                    [1, 1, 1, 3, 2, 5],
                    [1, 1, 1, 2, 2, 2],
                    [2, 2, 2, 1, 1, 3],
                ],
                1,
                [1, 0, 0]
            },
            {
                "zero outputs",
                [
                    [1, 4, 2, 3, 6],
                    [0, 0, 0, 2, 3],
                    [0, 1, 0, 0, 2],
                ],
                1,
                [0, 1, 0]
            },
            {
                "collinear",
                [
                    [1, 4, 3, 9, 6],
                    [1, 2, 3, 4, 5],
                    [2, 4, 6, 8, 10],
                ],
                1,
                [1, 1, 1]
            },
            {
                "exact fit",
                [
                    [2, 5, 10, 17],
                    [1, 2, 3, 4],
                    [1, 1, 1, 2],
                ],
                1,
                [1, 1, 0]
            },
            {
                "billions beside fractions",
                [
                    [1e9, 7e9, 3e9, 9e9],
                    [0.001, 0.002, 0.003, 0.004],
                    [5, 1, 2, 3],
                ],
                1,
                [1, 2, 3]
            },
            {
                "no inputs, upright",
                [
                    [1, 1, 2, 3, 3],
                    [3, 2, 1, 2, 0],
                ],
                0,
                [0, 1]
            },
        };

    [Theory]
    [MemberData(nameof(Awkward))]
    public void Awkward_data_ends_optimal(string trouble, double[][] columns, int inputs, double[] direction) =>
        Prove(new Problem(columns, inputs, new FitOptions { Direction = Problem.Along(direction) }, trouble));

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

    [Fact]
    public void Under_constant_returns_rows_that_are_all_but_multiples_are_twins() =>
        Prove(new VariedProblem(75644).WithOptions());

    [Fact]
    public void A_slope_that_only_a_twin_pulls_goes_as_far_as_it_must()
    {
        Prove(new VariedProblem(35258).Proportional());
        Prove(new VariedProblem(44048).Tilted(ConvexQuantile.Estimator));
    }

    [Fact]
    public void A_fit_that_twins_stop_advises_rounding_which_cures_it()
    {
        var problem = new VariedProblem(155356).Tilted(ConvexQuantile.Estimator);
        Assert.Contains("rounded to five digits", problem.Fit().LikelyObstacle);

        static double Round(double value) => double.Parse($"{value:E4}", CultureInfo.CurrentCulture);
        var rounded = problem with { Columns = [.. problem.Columns.Select(column => column.Select(Round).ToArray())] };
        Prove(rounded);
        Assert.Null(Obstacle.In(rounded.Fit().Formulation));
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

        var solution = ShapeSolver.Solve(problem.Fit().Formulation.Problem, rough, CancellationToken.None);

        Assert.Equal(1, starts);
        Assert.InRange(solution.Evidence.Tolerances, 1, rough.Margin);
    }

    /// <summary>
    /// Along the response alone, a context with a fixed coefficient is a division of the response. The loss that is
    /// left falls with every doubling of the coefficient, so no fit is the best.
    /// </summary>
    [Fact]
    public void A_loss_that_falls_as_a_coefficient_grows_has_no_optimum_and_the_fit_says_so()
    {
        var problem = new VariedProblem(15844).Proportional();
        double LossAt(double coefficient)
        {
            double[] response =
            [
                .. problem.Columns[^1].Zip(problem.Options.Context[0].Values, (y, c) => y / Math.Exp(coefficient * c)),
            ];
            var fit = (
                problem with
                {
                    Columns = [.. problem.Columns[..^1], response],
                    Options = problem.Options with { Context = [] },
                }
            ).Fit();
            Assert.Equal(FitStatus.Optimal, fit.Certificate.Status);
            return fit.Objective;
        }

        double[] losses = [.. Enumerable.Range(0, 5).Select(doublings => LossAt(1 << doublings))];
        Assert.All(losses.Zip(losses[1..]), pair => Assert.True(pair.Second < pair.First));
        Assert.Contains("there may be no optimum", problem.Fit().LikelyObstacle);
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

    [Theory]
    [InlineData(1193), InlineData(6947), InlineData(12008), InlineData(17114)]
    public void A_quantile_of_log_errors_keeps_its_bend_until_it_has_stalled_twice(int soakIndex) =>
        Prove(new VariedProblem(soakIndex).Tilted(ConvexQuantile.Estimator));

    [Fact]
    public void A_pair_that_leaves_the_set_in_the_last_iteration_is_still_checked() =>
        Prove(new VariedProblem(17922).Proportional());

    [Fact]
    public void A_fit_that_settling_would_spoil_is_done_again() => Prove(new VariedProblem(13914).Proportional());

    [Fact]
    public void A_fit_that_blows_up_starts_afresh() => Prove(new VariedProblem(3162).Tilted(ConvexExpectile.Estimator));

    [Fact]
    public void Squared_log_errors_with_a_context_do_not_creep() => Prove(new VariedProblem(3062).Proportional());

    [Fact]
    public void A_far_origin_does_not_stall_the_solver()
    {
        Prove(new VariedProblem(14813).WithOptions());
        Prove(new VariedProblem(7966).Tilted(ConvexQuantile.Estimator));
        Prove(new VariedProblem(7966).Tilted(ConvexExpectile.Estimator));
    }

    [Theory]
    [InlineData(2044), InlineData(7002), InlineData(7911), InlineData(16274)]
    public void An_origin_too_far_to_certify_is_met_to_fourteen_digits(int soakIndex)
    {
        var problem = new VariedProblem(soakIndex).WithOptions();
        var fit = problem.Fit();
        double distance = Numerics.Vectors.Length(fit.Formulation.Problem.Origin);
        Assert.InRange(new Checker(problem, fit).Violation(), 0, 1e-14 * distance);
        Assert.InRange(fit.Certificate.RelativeGap, 0, 1e-8);
        Assert.False(fit.Certificate.Converged);
        Assert.Contains("varies by less than a millionth", fit.LikelyObstacle);
    }

    [Fact]
    public void A_plane_that_meets_a_far_origin_only_by_its_last_digits_is_not_called_optimal()
    {
        var problem = new VariedProblem(16274).Tilted(ConvexQuantile.Estimator);
        var fit = problem.Fit();
        Assert.InRange(new Checker(problem, fit).Violation(), 0, fit.Certificate.MaxViolation);
    }

    [Theory]
    [
        InlineData(1, false, false),
        InlineData(2, false, false),
        InlineData(2, true, false),
        InlineData(1, true, true),
        InlineData(3, false, true)
    ]
    public void PDLP_finds_the_same_optimum(int outputs, bool constantReturns, bool weighted)
    {
        var sample = Problem.Smooth(outputs, 18, outputs, 0.4).Sample;
        var options = new FitOptions
        {
            Returns = constantReturns ? Returns.Constant : Returns.Variable,
            Weights = weighted ? new Variable("w", [.. Enumerable.Range(0, 18).Select(i => 1.0 + i % 4)]) : null,
            SlopeBound = weighted ? 0.7 : null,
        };
        var (ours, theirs) = (CnlsD.Fit(sample, options), PdlpCheck.Fit(sample, options));
        Assert.Equal(FitStatus.Optimal, ours.Certificate.Status);
        Assert.True(theirs.Certificate.Status <= FitStatus.AlmostOptimal, theirs.Certificate.ToString());
        Near.Relative(theirs.Objective, ours.Objective, 1e-6);
        Near.All(theirs.Residuals, ours.Residuals, 1e-5);
    }

    [Fact]
    public void Threads_do_not_change_a_bit()
    {
        var problem = Problem.Smooth(1, 1200, 3);
        Assert.Equal(
            problem.Fit().Model.ToJson(),
            (problem with { Options = new FitOptions { Threads = 3 } }).Fit().Model.ToJson()
        );
    }

    [Fact]
    public void Iterations_allocate_nothing()
    {
        var allocated = new List<long>(1000);
        (
            Problem.Smooth(1, 600, 3) with
            {
                Options = new FitOptions
                {
                    Progress = new Listener(_ => allocated.Add(GC.GetAllocatedBytesForCurrentThread())),
                },
            }
        ).Fit();
        Assert.True(allocated.Count > 20);
        Assert.Equal(allocated[2], allocated[^1]);
    }

    [Fact]
    public void Cancelling_stops_within_the_iteration()
    {
        using var stop = new CancellationTokenSource();
        int last = 0;
        void StopAtThird(Certificate state)
        {
            if ((last = state.Iterations) == 3)
                stop.Cancel();
        }
        var options = new FitOptions { Progress = new Listener(StopAtThird) };
        Assert.Throws<OperationCanceledException>(() =>
            CnlsD.Fit(Problem.Smooth(1, 200, 3).Sample, options, stop.Token)
        );
        Assert.Equal(3, last);
    }

    [Fact]
    public void A_fit_that_is_cut_short_says_so()
    {
        var solution = ShapeSolver.Solve(
            CnlsD.Estimator.Formulate(Problem.Smooth(1, 100, 3).Sample, new FitOptions()).Problem,
            new SolverSettings { MaxIterations = 3 },
            default
        );
        Assert.Equal(FitStatus.IterationLimit, Certificate.Of(solution.Evidence).Status);
    }

    [Fact]
    public void A_fit_beyond_memory_is_refused_before_it_starts() =>
        Assert.Contains(
            "GB of memory",
            Assert
                .Throws<InputException>(() => Problem.Smooth(1, 1_000_000, 3).Fit(new FitOptions { Shrinkage = 1 }))
                .Message
        );

    [Theory]
    [InlineData(16_015, 0.6e9, 1e9), InlineData(100_000, 2.4e9, 5e9)]
    public void The_memory_foreseen_covers_what_was_measured_with_little_to_spare(
        int rows,
        double taken,
        double most
    ) => Assert.InRange(FitMemory.Bytes(new ProblemOutline(rows, Variables: 5, SquaredLoss.Instance)), taken, most);

    [Fact]
    public void Two_variables_scale_to_many_rows()
    {
        var fit = Problem.Smooth(1, 200_000, 1).Fit();
        Assert.Equal(FitStatus.Optimal, fit.Certificate.Status);
        Assert.Equal(0, fit.Residuals.Average(), 1e-10);
    }

    private static void Prove(Problem problem) => Assert.Null(Checker.Fault(problem));

    private sealed class Listener(Action<Certificate> heard) : IProgress<Certificate>
    {
        public void Report(Certificate value) => heard(value);
    }
}
