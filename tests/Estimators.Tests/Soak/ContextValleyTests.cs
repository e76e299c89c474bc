using Sddf.Estimators.Solver;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Tests;

/// <summary>Problems of the soak in which the frontier can cancel a context's effect on log errors.</summary>
public class ContextValleyTests
{
    [Fact]
    public void A_fit_that_creeps_along_the_valley_reaches_its_bottom() =>
        Assert.Null(Checker.Fault(new VariedProblem(28448).Tilted(ConvexExpectile.Estimator)));

    /// <summary>Rounding, which differs with the vectors' width, decides whether the fit stops there.</summary>
    [Fact]
    public void A_fit_on_a_level_floor_of_the_valley_is_certified_or_names_its_column()
    {
        var problem = new VariedProblem(217, RealColumns.California()).Proportional();
        var fit = problem.Fit();
        if (fit.Certificate.Converged)
            Assert.Null(Checker.Fault(problem));
        else
            Assert.Contains("no limit to the coefficient of 'c0'", fit.LikelyObstacle);
    }

    [Fact]
    public void A_fit_that_leaves_the_valley_finds_it_again() =>
        Assert.Null(Checker.Fault(new VariedProblem(4090, RealColumns.Us()).Proportional()));

    /// <summary>The loss falls as the indicator's coefficient goes on outward, so no fit is the best.</summary>
    [Theory]
    [InlineData(6744), InlineData(15844), InlineData(81539)]
    public void An_endless_valley_has_no_optimum_and_the_fit_names_its_column(int soakIndex)
    {
        var fit = new VariedProblem(soakIndex).Proportional().Fit();

        Assert.True(Valley.IsEndless(fit), $"{fit.Certificate} {fit.LikelyObstacle}");
        Assert.False(fit.Certificate.Converged);
        Assert.Contains("no limit to the coefficient of 'c0'", fit.LikelyObstacle);
    }

    [Fact]
    public void A_stalled_fit_that_blames_a_column_wrongly_is_found_out()
    {
        var smooth = Problem.Smooth(seed: 1, n: 40, outputs: 2);
        var column = new Variable("c", Problem.Many(smooth.Rows, row => 1.0 + row % 4));
        var formulation = new Formulation(
            smooth.Sample,
            new FitOptions { Noise = Noise.Proportional, Context = [column] }
        );
        var optimum = ShapeSolver.Solve(formulation.Problem, new SolverSettings(), default);
        var stalled = optimum with { Evidence = optimum.Evidence with { RelativeGap = 1e-7 }, RunawayContext = 0 };

        var fit = formulation.FitOf(stalled).By(CnlsD.Estimator);

        Assert.Contains("no limit to the coefficient of 'c'", fit.LikelyObstacle);
        Assert.False(Valley.IsEndless(fit));
    }

    [Fact]
    public void The_column_is_named_wherever_it_stands()
    {
        var problem = new VariedProblem(6744).Proportional();
        var reversed = problem.Options with { Context = [.. problem.Options.Context.Reverse()] };
        Assert.Contains("no limit to the coefficient of 'c0'", problem.Fit(reversed).LikelyObstacle);
    }

    [Fact]
    public void Holding_a_coefficient_is_dividing_the_response()
    {
        var smooth = Problem.Smooth(seed: 1, n: 40, outputs: 2);
        double[] offsets = Problem.Many(smooth.Rows, row => 0.3 * (row % 3));
        var options = new FitOptions { Noise = Noise.Proportional, Direction = Direction.Input };
        var held = new Formulation(smooth.Sample, options).Problem with { Offsets = offsets };
        var divided = smooth.WithCosts(smooth.Columns[0].Zip(offsets, (cost, offset) => cost / Math.Exp(offset)));

        double objective = ShapeSolver.Solve(held, new SolverSettings(), default).Objective(held);
        Assert.Equal(1, objective / divided.Fit(options).Objective, tolerance: 1e-7);
    }
}
