using MathNet.Numerics.Distributions;
using Sddf.Estimators.OrTools;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Tests;

public class PeerModelTests
{
    private static readonly FitOptions AlongCost = new() { Direction = Problem.Along(1), Scale = Scale.None };

    [Fact]
    public void The_quantile_objective_is_pyStoNEDs()
    {
        var (sample, options, _) = ReferenceFitTests.Case(
            Csv.Shared("reference/fits.csv").Single(row => row["case"] == "finland-ddf")
        );
        var fit = ConvexQuantile.Fit(sample, 0.9, options);
        Assert.Equal(FitStatus.Optimal, fit.Certificate.Status);
        Assert.Equal(4104.00678, fit.Objective, 1e-4);
        Assert.InRange(fit.Residuals.Count(e => e < -1e-3), 0, 0.1 * sample.Count);
    }

    [Theory]
    [InlineData(Returns.Variable, new[] { 0, 0, 2, 0.0 })]
    [InlineData(Returns.Constant, new[] { 0.5, 0, 3.5, 3 })]
    public void DEA_by_hand(Returns returns, double[] expected)
    {
        var fit = Dea.Fit(
            new Problem(
                [
                    [2, 3, 8, 9],
                    [1, 2, 3, 4],
                ],
                1,
                AlongCost
            ).Sample,
            AlongCost with
            {
                Returns = returns,
            }
        );
        Assert.Equal(FitStatus.Optimal, fit.Certificate.Status);
        Near.All(expected, fit.Residuals, 1e-8);
    }

    [Fact]
    public void DEA_is_the_quantile_fit_as_tau_nears_one()
    {
        var sample = Problem.Smooth(2, 40, 3).Sample;
        Near.All(ConvexQuantile.Fit(sample, 0.9999).Residuals, Dea.Fit(sample).Residuals, 1e-6);
    }

    [Fact]
    public void A_time_limit_is_reported()
    {
        var sample = Problem.Smooth(2, 150, 3).Sample;
        Assert.Equal(
            FitStatus.TimeLimit,
            PdlpCheck.Fit(sample, timeLimit: TimeSpan.FromMilliseconds(1)).Certificate.Status
        );
        Assert.Equal(
            FitStatus.TimeLimit,
            ConvexQuantile.Fit(sample, 0.5, new() { TimeLimit = TimeSpan.FromMilliseconds(1) }).Certificate.Status
        );
    }

    [Fact]
    public void Constant_returns_put_every_plane_through_the_origin()
    {
        var fit = (Problem.Smooth(1, 80, 3) with { Options = new FitOptions { Returns = Returns.Constant } }).Fit();
        Assert.Equal(FitStatus.Optimal, fit.Certificate.Status);
        Near.All(new double[80], Enumerable.Range(0, 80).Select(row => fit.Plane(row).Alpha), 1e-8);
    }

    [Fact]
    public void A_weight_of_two_is_a_repeated_row()
    {
        var problem = Problem.Smooth(1, 30, 2) with { Options = AlongCost };
        var weighted = (
            problem with
            {
                Options = AlongCost with
                {
                    Weights = new Variable("w", [.. Enumerable.Range(0, 30).Select(i => i < 10 ? 2.0 : 1)]),
                },
            }
        ).Fit();
        var repeated = (
            problem with
            {
                Columns = [.. problem.Columns.Select(column => (double[])[.. column, .. column[..10]])],
            }
        ).Fit();
        Near.Relative(repeated.Objective, weighted.Objective, 1e-7);
    }

    [Fact]
    public void Bads_enter_as_inputs()
    {
        Variable[] v = [.. Problem.Smooth(1, 30, 2).Columns.Select((values, c) => new Variable($"v{c}", values))];
        Assert.Equal(
            CnlsD.Fit(new Sample([v[0], v[1]], [v[2]])).Residuals,
            CnlsD.Fit(new Sample([v[0]], [v[2]], [v[1]])).Residuals
        );
    }

    [Fact]
    public void The_context_coefficient_is_recovered_and_minimises_the_objective()
    {
        var problem = Problem.Smooth(1, 200, 2, 0.02) with { Options = AlongCost };
        double[] urban = [.. Enumerable.Range(0, 200).Select(i => (double)(i % 2))];
        Problem Plus(double effect) =>
            problem with
            {
                Columns =
                [
                    [.. problem.Columns[0].Zip(urban, (cost, u) => cost + effect * u)],
                    .. problem.Columns[1..],
                ],
            };
        var fit = (Plus(0.3) with { Options = AlongCost with { Context = [new Variable("urban", urban)] } }).Fit();
        double found = fit.Context[0].Coefficient;
        Assert.Equal(FitStatus.Optimal, fit.Certificate.Status);
        Assert.Equal(0.3, found, 0.015);
        Near.Relative(Plus(0.3 - found).Fit().Objective, fit.Objective, 1e-6);
        Assert.All([-0.002, 0.002], off => Assert.True(Plus(0.3 - found + off).Fit().Objective > fit.Objective));
    }

    [Fact]
    public void Shrinkage_leads_from_CNLS_d_to_the_line()
    {
        var problem = Problem.Smooth(1, 80, 2);
        double Objective(double shrinkage) =>
            (problem with { Options = new FitOptions { Shrinkage = shrinkage } }).Fit().Objective;
        double[] path = [Objective(0), Objective(1e-8), Objective(1e-3), Objective(0.1), Objective(1e6)];
        Assert.Equal(path[1..].Order(), path[1..]);
        Near.Relative(path[0], path[1], 1e-7);
        Near.Relative(LinearDdf.Fit(problem.Sample).Objective, path[^1], 1e-4);
    }

    [Theory]
    [InlineData(EfficiencyMethod.Moments), InlineData(EfficiencyMethod.Likelihood)]
    public void Efficiency_recovers_known_variances(EfficiencyMethod method)
    {
        var problem = Problem.Smooth(5, 20_000, 1, 0.1) with { Options = AlongCost };
        var random = new RandomStream(6, Purpose.Replication);
        double[] u = [.. problem.Columns[0].Select(_ => Math.Abs(Normal.Sample(random, 0, 0.3)))];
        Fit With(int sign) =>
            (
                problem with
                {
                    Columns =
                    [
                        [.. problem.Columns[0].Zip(u, (cost, waste) => cost + sign * waste)],
                        problem.Columns[1],
                    ],
                }
            ).Fit();
        var fit = With(1);
        var efficiency = Efficiency.Of(fit, method);
        Assert.Equal(EfficiencyFinding.Detected, efficiency.Finding);
        Near.All([0.3, 0.1, u.Average()], [efficiency.SigmaU, efficiency.SigmaV, efficiency.Scores.Average()], 0.015);
        Assert.True(MathNet.Numerics.Statistics.Correlation.Pearson(u, efficiency.Scores) > 0.85);
        Assert.Equal(1.25, fit.Model.Shifted(efficiency.Mean).Predict([0, 0.5]).Cost!.Value, 0.03);
        Assert.Equal(EfficiencyFinding.WrongSkew, Efficiency.Of(With(-1), method).Finding);
    }

    [Fact]
    public void Skew_beyond_a_half_normal_is_flagged() =>
        Assert.Equal(
            EfficiencyFinding.NoNoise,
            Efficiency.Of([.. Enumerable.Repeat(-1.0, 99), 99], EfficiencyMethod.Moments).Finding
        );

    [Fact]
    public void Group_directions_break_convexity_unless_held_to_one_technology()
    {
        var problem = Problem.Smooth(4, 120, 2, 0.2);
        var groups = new GroupDirections(
            [.. Enumerable.Range(0, 120).Select(i => i % 2 == 0 ? "a" : "b")],
            new Dictionary<string, Direction> { ["a"] = Problem.Along(1, 0.1, 0.1), ["b"] = Problem.Along(0.2, 1, 0.5) }
        );
        Fit With(GroupDirections given) => (problem with { Options = new FitOptions { Groups = given } }).Fit();
        var (paper, one) = (With(groups), With(groups with { OneTechnology = true }));
        Assert.Equal(
            (FitStatus.Optimal, false, true),
            (paper.Certificate.Status, paper.Convexity!.SufficientCondition, paper.Convexity.Violations > 0)
        );
        Assert.Equal((FitStatus.LocalOptimum, 0), (one.Certificate.Status, one.Convexity!.Violations));
    }

    [Fact]
    public void What_an_estimator_cannot_honour_is_refused_by_name()
    {
        var sample = Problem.Smooth(1, 10, 2).Sample;
        Assert.Equal(
            "DEA does not support shrinkage.",
            Assert.Throws<InputException>(() => Dea.Fit(sample, new FitOptions { Shrinkage = 1 })).Message
        );
        Assert.Contains(
            "a slope bound",
            Assert.Throws<InputException>(() => LinearDdf.Fit(sample, new FitOptions { SlopeBound = 1 })).Message
        );
        Assert.Contains("dea", Assert.Throws<InputException>(() => Efficiency.Of(Dea.Fit(sample))).Message);
    }
}
