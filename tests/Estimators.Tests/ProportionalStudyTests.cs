using System.Text.Json;
using MathNet.Numerics.Distributions;
using Sddf.Estimators.Regressions;
using Sddf.Estimators.Statistics;
using Sddf.Estimators.Studies;

namespace Sddf.Estimators.Tests;

public class ProportionalStudyTests
{
    private static readonly StudyOptions Quick = new()
    {
        Directions = [Direction.Input],
        SlopeBounds = [],
        Compare = [CostEstimator.Proportional, CostEstimator.Translog],
        Significance = 0,
    };

    [Fact]
    public void California_meets_its_targets_and_the_independent_scores()
    {
        var scores = new List<EstimatorResult>();
        foreach (var year in Csv.Shared("reference/log-scores.csv").GroupBy(row => row["period"]))
        {
            var rows = Csv.California(year.Key);
            var options = Quick with
            {
                Compare = [.. Quick.Compare, CostEstimator.Linear],
                FoldLabels = [.. rows.Select(row => row["fold"])],
            };
            var study = CostStudy.Run(rows.Hospitals(), options);
            foreach (var expected in year)
            {
                var found = study.Estimators.Single(result => result.Estimator.Name == expected["estimator"]);
                Near.Relative(expected.Value("log_mse"), found.LogMse.Mean, 1e-5);
                Near.Relative(expected.Value("cost_mse"), found.CostMse.Mean, 1e-5);
            }
            Assert.InRange(study.Estimators[^1].ShareWithNegativeMarginalCost, 0.1, 0.4);
            scores.Add(study.Recommended);
        }

        Assert.Equal(Problem.Many(3, _ => CostEstimator.Proportional), scores.Select(score => score.Estimator));
        Assert.InRange(scores.Average(score => score.LogMse.Mean), 0.1, 0.124);
        Assert.InRange(scores.Average(score => score.CostMse.Mean), 1e-3, 2.25e-3);
        Assert.True(scores.SelectMany(score => score.PredictedCosts).Min() > 1e6);
        Assert.All(scores, score => Assert.Equal(0, score.ShareWithNegativeMarginalCost));
    }

    [Fact]
    public void Non_negative_squares_match_SciPy()
    {
        const string Script = """
            import json, sys, numpy as np, scipy.optimize
            cases = json.loads(sys.argv[1])
            print(json.dumps([list(scipy.optimize.nnls(np.array(x).T, np.array(y))[0]) for y, *x in cases]))
            """;
        var random = new RandomStream(1, Purpose.Replication);
        var cases = Problem.Many(30, _ => Problem.Many(7, _ => Problem.Many(12, _ => Normal.Sample(random, 0.5, 1))));
        var theirs = JsonSerializer.Deserialize<double[][]>(
            Needs.Python("scipy", Script, JsonSerializer.Serialize(cases))
        )!;
        Near.All(theirs.SelectMany(x => x), cases.SelectMany(each => NonNegativeSquares.Fit(each[1..], each[0])), 1e-7);
        Assert.InRange(theirs.SelectMany(x => x).Count(x => x == 0), 30, 150);
    }

    [Fact]
    public void An_anchor_recovers_a_cost_of_its_own_form()
    {
        double[][] y = Problem.Smooth(1, 50, 2).Columns[1..];
        var anchor = new AnchorFit(
            y,
            Problem.Many(50, i => 3 + 2 * y[0][i] + 5 * y[1][i] * y[1][i]),
            context: []
        ).Run();
        var marginal = new double[2];
        Near.All([3 + 1 + 5 * 0.09, 2, 3], [anchor.Cost([0.5, 0.3], marginal), .. marginal], 1e-4);
    }

    [Fact]
    public void An_anchor_recovers_a_bottleneck_in_one_output()
    {
        double[][] y = Problem.Smooth(1, 50, 2).Columns[1..];
        double knot = Quantiles.Median(y[1]);
        double Cost(int i) => 3 + 2 * y[0][i] + y[1][i] + 4 * Math.Max(0, y[1][i] - knot);
        var anchor = new AnchorFit(y, Problem.Many(50, Cost), context: []).Run();
        var below = new double[2];
        var above = new double[2];
        anchor.Cost([0.5, knot - 0.01], below);
        anchor.Cost([0.5, knot + 0.01], above);
        Near.All([2, 1, 2, 5], [.. below, .. above], 1e-4);
    }

    /// <summary>
    /// Each size has a row 0.8 above the line and one 0.8 below, so the smallest err by most in logs.
    /// </summary>
    [Fact]
    public void Errors_of_one_size_do_not_let_the_smallest_rows_tilt_the_anchor()
    {
        double[] y = Problem.Many(200, i => Math.Pow(1.05, i / 2));
        double[] costs = Problem.Many(200, i => y[i] + (i % 2 == 0 ? 0.8 : -0.8));
        var marginal = new double[1];
        new AnchorFit([y], costs, context: []).Run().Cost([100], marginal);
        Assert.Equal(1, marginal[0], 0.01);
    }

    [Fact]
    public void Any_anchor_is_convex_and_its_marginal_costs_are_its_slopes()
    {
        var random = new RandomStream(2, Purpose.Replication);
        double[] Draw(int count, double from, double to) =>
            Problem.Many(count, _ => double.Lerp(from, to, random.NextDouble()));
        AnchorTerm DrawTerm(int index) =>
            new((Gauge)(index % 3), Draw(3, 0, 0.5))
            {
                Knot = index < 3 ? 0 : random.NextDouble(),
                Power = random.GetItems<double>([1, 1.5, 2, 3], 1)[0],
                Coefficient = random.NextDouble(),
            };
        for (int trial = 0; trial < 300; trial++)
        {
            var anchor = new Anchor(1, Problem.Many(6, DrawTerm));
            double[] at = Draw(3, -1, 6);
            double[] elsewhere = Draw(3, -1, 6);
            var marginal = new double[3];
            double cost = anchor.Cost(at, marginal);
            double tangent = cost + marginal.Select((slope, q) => slope * (elsewhere[q] - at[q])).Sum();
            Assert.True(anchor.Cost(elsewhere, []) >= tangent - 1e-9 && marginal.Min() >= 0);
            Assert.Equal((anchor.Cost([at[0] + 1e-7, at[1], at[2]], []) - cost) / 1e-7, marginal[0], 1e-4);
        }
    }

    /// <summary>Cost is 2·a^0.5·b^0.25, whose marginal costs are those powers times cost over output.</summary>
    [Fact]
    public void The_translog_recovers_a_power_law_and_is_not_recommended()
    {
        double[][] y = Problem.Smooth(1, 40, 2).Columns[1..];
        var sample = new Problem(
            [Problem.Many(40, i => 2 * Math.Sqrt(y[0][i]) * Math.Pow(y[1][i], 0.25)), .. y],
            1,
            new()
        ).Sample;
        var study = CostStudy.Run(sample, Quick);
        var point = study.Estimators[^1].Grid[4];
        double[] medians = [.. y.Select(Quantiles.Median)];
        Near.All([0.5 * point.Cost / medians[0], 0.25 * point.Cost / medians[1]], point.MarginalCosts, 1e-8);
        Assert.True(study.Estimators[^1].LogMse.Mean < study.Recommended.LogMse.Mean);
        Assert.Equal(study.Estimators.SkipLast(1).Min(result => result.LogMse.Mean), study.Recommended.LogMse.Mean);
    }

    /// <summary>A harsh context adds 0.5 to a cost of 1 + y, or multiplies a cost of 2y by e^0.5.</summary>
    [Theory]
    [InlineData("cnls-d"), InlineData("shrunk"), InlineData("linear"), InlineData("quadratic"), InlineData("kernel")]
    [InlineData("proportional"), InlineData("translog")]
    public void Every_estimator_predicts_a_row_in_its_own_context(string name)
    {
        var estimator = EstimatorList.Named(name);
        double[] y = Problem.Many(60, i => 1.0 + i % 6);
        double[] harsh = Problem.Many(60, i => i / 6 % 2.0);
        bool inLogs = estimator.FixedNoise == Noise.Proportional;
        double[] costs = Problem.Many(60, i =>
            inLogs ? 2 * y[i] * Math.Exp(0.5 * harsh[i]) : 1 + y[i] + 0.5 * harsh[i]
        );
        var options = Quick with
        {
            Compare = estimator == CostEstimator.CnlsD ? [] : [estimator],
            Context = [new("harsh", harsh)],
        };
        var result = CostStudy.Run(new Sample([new("c", costs)], [new("y", y)]), options).Estimators[^1];

        Near.All(costs, result.PredictedCosts, 0.02);
        Assert.InRange(result.RadialMse.Mean, 0, 1e-5);

        // Along the median direction, cost takes only a part of the effect.
        if (estimator != CostEstimator.Shrunk)
            Assert.Equal(0.5, result.Context[0].Coefficient, 1e-3);
    }

    [Fact]
    public void A_context_that_only_one_row_has_does_not_stop_the_fold_that_lacks_it()
    {
        var options = Quick with { Context = [new("rare", Problem.Many(30, i => i == 7 ? 1.0 : 0))] };
        var study = CostStudy.Run(Problem.Smooth(1, 30, 1).Sample, options);
        Assert.All(study.Estimators, result => Assert.InRange(result.LogMse.Mean, 0, 0.05));
        Assert.All(study.Estimators, result => Assert.Equal("rare", Assert.Single(result.Context).Name));
    }

    [Theory]
    [InlineData(
        0,
        "cnls-d",
        "proportional estimator is left out: it takes the logarithm of v0, which is 0 in observation 4"
    )]
    [InlineData(1, "cnls-d proportional", "translog estimator is left out: it takes the logarithm of v1")]
    public void A_zero_rules_out_only_what_takes_its_logarithm(int column, string kept, string reason)
    {
        var problem = Problem.Smooth(1, 30, 2);
        problem.Columns[column][3] = 0;
        var study = CostStudy.Run(problem.Sample, Quick with { Significance = 19 });
        Assert.Equal(kept.Split(' '), study.Estimators.Select(result => result.Estimator.Name));
        Assert.Contains(reason, study.LeftOut[0]);
        Assert.Equal(column == 0, double.IsNaN(study.Recommended.LogMse.Mean));
        Assert.Equal(column == 0, double.IsNaN(study.Relevance[0].LogPValue));
    }

    [Fact]
    public void A_fixed_slope_bound_holds_for_the_proportional_estimator()
    {
        var sample = Problem.Smooth(1, 60, 1).Sample;
        var result = CostStudy.Run(sample, Quick with { SlopeBounds = [0.5] }).Estimators[1];
        Near.Relative(
            0.5 * sample.Cube.Range[0] / sample.Cube.Range[1],
            result.Grid.Max(point => point.MarginalCosts[0]),
            1e-5
        );
    }
}
