using Sddf.Estimators.Solver;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Tests;

/// <summary>The presolve, the safe attempt, and what is said when that fails too. Indices are the soak's.</summary>
public class StallTests
{
    [Fact]
    public void Rows_that_differ_by_rounding_are_merged_and_held_to_their_own_constraints()
    {
        var smooth = Problem.Smooth(seed: 1, n: 40, outputs: 3);
        Problem Doubled(double factor) =>
            smooth with
            {
                Columns =
                [
                    .. smooth.Columns.Select(column => column.Concat(column.Select(value => value * factor)).ToArray()),
                ],
            };
        var nearly = Doubled(1 + 4e-16);

        var presolved = new Presolve(new Formulation(nearly.Sample, nearly.Options).Problem);

        Assert.False(presolved.IsExact);
        Assert.InRange(presolved.Problem.Count, 40, 44);
        Assert.Null(Checker.Fault(nearly));
        Near.Relative(Doubled(1).Fit().Objective, nearly.Fit().Objective, 1e-7);
    }

    [Fact]
    public void A_fit_that_the_fast_attempt_leaves_short_is_finished_by_the_safe_one()
    {
        var problem = new VariedProblem(271, RealColumns.California()).WithOptions();
        Assert.Equal(2, Attempts(problem, new SolverSettings()));
        Assert.Null(Checker.Fault(problem));
    }

    [Fact]
    public void A_rough_fit_stops_at_its_own_aim_and_is_not_done_again() =>
        Assert.Equal(1, Attempts(Problem.Smooth(seed: 1, n: 100, outputs: 2), new SolverSettings { Margin = 1e4 }));

    [Fact]
    public void A_fit_that_stops_short_says_so_and_names_the_likely_cause()
    {
        var fit = new VariedProblem(2044).WithOptions().Fit();
        Assert.False(fit.Certificate.Converged);
        Assert.Contains("varies by less than a millionth", fit.LikelyObstacle);
    }

    [Fact]
    public void Nearly_equal_rows_are_named_as_a_cause() =>
        Assert.Contains("rounded to five digits", new VariedProblem(2649).WithOptions().Fit().LikelyObstacle);

    private static int Attempts(Problem problem, SolverSettings settings)
    {
        int starts = 0;
        var counting = settings with { Progress = now => starts += now.Iterations == 0 ? 1 : 0 };
        ShapeSolver.Solve(new Formulation(problem.Sample, problem.Options).Problem, counting, default);
        return starts;
    }
}
