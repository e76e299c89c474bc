using Sddf.Estimators.OrTools;

namespace Sddf.Estimators.Tests;

public class TiltedLossTests
{
    private static readonly FitOptions AlongCost = new() { Direction = Direction.Input, Scale = Scale.None };

    /// <summary>Five rows make the same output. A sixth makes far more, and is fitted exactly.</summary>
    private static readonly Sample Tied = new(
        [new Variable("cost", [1, 2, 4, 8, 16, 1000])],
        [new Variable("y", [1, 1, 1, 1, 1, 2])]
    );

    /// <summary>A share τ of the rows lies inside, and so costs more than the frontier.</summary>
    [Theory]
    [InlineData(0.1, 16), InlineData(0.5, 4), InlineData(0.7, 2), InlineData(0.9, 1)]
    public void Rows_of_one_size_are_fitted_by_their_quantile(double tau, double cost)
    {
        Assert.Equal(cost, ConvexQuantile.Fit(Tied, tau, AlongCost).Fitted(0)[0], 1e-5);
        var inLogs = AlongCost with { Noise = Noise.Proportional };
        Assert.Equal(cost, ConvexQuantile.Fit(Tied, tau, inLogs).Fitted(0)[0], 1e-5);
    }

    /// <summary>At 0.8, 0.8·((c − 1) + (c − 2)) = 0.2·((4 − c) + (8 − c) + (16 − c)).</summary>
    [Theory]
    [InlineData(0.5, 6.2), InlineData(0.8, 40.0 / 11)]
    public void Rows_of_one_size_are_fitted_by_their_expectile(double tau, double cost) =>
        Assert.Equal(cost, ConvexExpectile.Fit(Tied, tau, AlongCost).Fitted(0)[0], 1e-4);

    /// <summary>A log ratio in an output is positive outside the frontier, so its sides must be turned.</summary>
    [Theory]
    [InlineData(Noise.Additive), InlineData(Noise.Proportional)]
    public void A_high_quantile_of_production_lies_above_most_rows(Noise noise)
    {
        var sample = new Sample(
            [new Variable("a", [1, 1, 1, 1, 1, 2]), new Variable("b", [1, 1, 1, 1, 1, 2])],
            [new Variable("y", [1, 2, 4, 8, 16, 1000])]
        );
        var fit = ConvexQuantile.Fit(sample, 0.7, new FitOptions { Direction = Direction.Output, Noise = noise });
        Assert.Equal(8, fit.Fitted(0)[2], 1e-4);
    }

    [Theory]
    [InlineData(Noise.Additive), InlineData(Noise.Proportional)]
    public void The_middle_expectile_is_least_squares_with_a_context_too(Noise noise)
    {
        var problem = Problem.Smooth(4, 60, 2);
        var options = new FitOptions
        {
            Noise = noise,
            Scale = Scale.None,
            Context = [new Variable("c", Problem.Many(60, i => i % 4 * 10.0))],
        };
        var squares = CnlsD.Fit(problem.Sample, options);
        var middle = ConvexExpectile.Fit(problem.Sample, 0.5, options);
        Near.Relative(squares.Objective / 2, middle.Objective, 1e-7);
        Near.Relative(squares.Context[0].Coefficient, middle.Context[0].Coefficient, 1e-4);
        Assert.True(double.IsNaN(middle.Context[0].StandardError));
    }

    [Theory]
    [InlineData(0.1, Returns.Variable, null), InlineData(0.5, Returns.Constant, null)]
    [InlineData(0.9, Returns.Variable, 0.5)]
    public void GLOP_finds_the_same_quantile_objective(double tau, Returns returns, double? bound)
    {
        var sample = Problem.Smooth(5, 60, 3).Sample;
        var options = new FitOptions
        {
            Tau = tau,
            Returns = returns,
            SlopeBound = bound,
            Weights = new Variable("w", Problem.Many(60, i => 1.0 + i % 3)),
        };
        var ours = ConvexQuantile.Fit(sample, tau, options);
        var theirs = GlopCheck.Estimator.Fit(sample, options, default);
        Assert.Equal((FitStatus.Optimal, FitStatus.Optimal), (ours.Certificate.Status, theirs.Certificate.Status));
        Near.Relative(theirs.Objective, ours.Objective, 1e-7);
    }
}
