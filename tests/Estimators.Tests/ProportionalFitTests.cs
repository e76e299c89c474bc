using System.Text.Json;

namespace Sddf.Estimators.Tests;

public class ProportionalFitTests
{
    private static readonly FitOptions AlongCost = new() { Direction = Direction.Input, Noise = Noise.Proportional };

    private static CsvRow[] Finland => Csv.Shared("data/finland-electricity.csv");

    private static Sample FinnishCosts => Finland.ToSample(["TOTEX"], ["Energy", "Length", "Customers"]);

    /// <summary>Two rows with the same output get the geometric mean of their costs.</summary>
    [Fact]
    public void By_hand_for_a_cost()
    {
        var fit = CnlsD.Fit(new Sample([new("c", [1, 4, 10, 1000])], [new("y", [1, 1, 2, 2])]), AlongCost);
        Near.All([2, 2, 100, 100], Enumerable.Range(0, 4).Select(row => fit.Fitted(row)[0]), 1e-2);
        Near.All([-Math.Log(2), Math.Log(2), -Math.Log(10), Math.Log(10)], fit.LogResiduals!, 1e-4);
        Near.Relative(2 * Math.Pow(Math.Log(2), 2) + 2 * Math.Pow(Math.Log(10), 2), fit.Objective, 1e-7);
    }

    /// <summary>Under constant returns the one slope is the geometric mean of output over input, here 2.</summary>
    [Fact]
    public void By_hand_for_an_output()
    {
        var options = AlongCost with { Direction = Direction.Output, Returns = Returns.Constant };
        var fit = CnlsD.Fit(new Sample([new("x", [1, 10, 100])], [new("y", [1, 20, 400])]), options);
        Near.All([-Math.Log(2), 0, Math.Log(2)], fit.LogResiduals!, 1e-4);
        Near.Relative(100, fit.Model.Predict([50, 1]).Fitted[1], 1e-4);
    }

    [Fact]
    public void The_Finnish_context_coefficient_is_the_references()
    {
        var reference = Csv.Shared("reference/losses.csv").Single(row => row["case"] == "finland-cost-context");
        var fit = CnlsD.Fit(FinnishCosts, AlongCost with { Context = [Finland.Column("PerUndGr")] });
        Near.Relative(reference.Value("objective"), fit.Objective, 1e-6);
        Near.All([reference.Value("coefficients")], [fit.Context[0].Coefficient], 1e-4);
    }

    [Theory]
    [InlineData(60), InlineData(17)]
    public void A_weighted_translogs_standard_errors_are_those_of_statsmodels(int producers)
    {
        const string Script = """
            import json, sys, numpy as np, statsmodels.api as sm
            y, w, ids, *x = np.array(json.loads(sys.argv[1]))
            by_id = dict(cov_type='cluster', cov_kwds={'groups': ids.astype(int)}) if len(set(ids)) < len(ids) else {}
            fit = sm.WLS(y, sm.add_constant(np.array(x).T), weights=w).fit(**by_id)
            print(json.dumps([*fit.params[1:3], *fit.bse[1:3]]))
            """;
        var problem = Problem.Smooth(1, 60, 2);
        double[] weights = Problem.Many(60, i => 1.0 + i % 3);
        double[][] context = [Problem.Many(60, i => i % 2.0), Problem.Many(60, i => i % 2 + Math.Sin(i))];
        var fit = Studies.CostEstimator.Translog.Fit(
            problem.Sample,
            new FitOptions
            {
                Ids = Problem.Many(60, i => $"{i % producers}"),
                Weights = new("w", weights),
                Context = [new("a", context[0]), new("b", context[1])],
            }
        );

        double[][] logs = [.. problem.Columns.Select(column => Array.ConvertAll(column, Math.Log))];
        double[][] columns =
        [
            logs[0],
            weights,
            Problem.Many(60, i => (double)(i % producers)),
            .. context,
            .. logs[1..],
            .. Flexibility.ProductsOf(logs[1..]),
        ];
        string theirs = Needs.Python("statsmodels", Script, JsonSerializer.Serialize(columns));
        double[] ours =
        [
            .. fit.Context.Select(each => each.Coefficient),
            .. fit.Context.Select(each => each.StandardError),
        ];
        Near.All(JsonSerializer.Deserialize<double[]>(theirs)!, ours, 1e-10);
    }

    [Fact]
    public void A_productions_shortfall_is_its_inefficiency()
    {
        // Most rows make 10·√x, and every fifth makes less.
        double[] x = Problem.Many(100, i => 1.0 + i);
        double[] y = Problem.Many(100, i =>
            10 * Math.Sqrt(x[i]) * (i % 5 == 2 ? 0.8 : 1) * Math.Exp(0.08 * Math.Sin(7 * i))
        );
        var fit = CnlsD.Fit(new Sample([new("x", x)], [new("y", y)]), AlongCost with { Direction = Direction.Output });
        var split = Efficiency.Of(fit);
        Assert.Equal(EfficiencyFinding.Detected, split.Finding);
        var byKind = split.Ratios!.Index().ToLookup(row => row.Index % 5 == 2, row => row.Item);
        Assert.InRange(byKind[true].Average(), 0.6, byKind[false].Average() - 0.1);
        Near.Relative(
            Math.Exp(split.Mean) * fit.Model.Predict([50, 60]).Fitted[1],
            fit.Model.Shifted(split.Mean).Predict([50, 60]).Fitted[1],
            1e-12
        );
    }

    [Theory]
    [InlineData(FrontierRule.Planes), InlineData(FrontierRule.Hull)]
    public void A_shift_multiplies_costs_and_marginal_costs_and_survives_saving(FrontierRule rule)
    {
        var options = AlongCost with { Direction = Direction.Median, Returns = Returns.Constant, SlopeBound = 1 };
        var model = Problem.Smooth(1, 40, 2).Fit(options).Model;
        var before = model.Predict([2, 0.4, 0.6], rule);
        var after = Model.FromJson(model.Shifted(Math.Log(2)).ToJson()).Predict([2, 0.4, 0.6], rule);
        Near.All(
            [before.Cost!.Value, .. before.MarginalCosts],
            [2 * after.Cost!.Value, .. after.MarginalCosts.Select(each => 2 * each)],
            1e-6
        );
    }

    /// <summary>The fit is the line 10y − 9, which falls to zero just below the data.</summary>
    [Fact]
    public void A_cost_of_zero_or_less_is_no_prediction()
    {
        var sample = new Sample([new("c", [1, 11, 21])], [new("y", [1, 2, 3])]);
        var model = new PlaneModel(CnlsD.Fit(sample, AlongCost).Model.Frame, fitted: [0, 0], slopes: [1, 1]);
        Near.Relative(0.5, model.Predict([5, 0.95]).Cost!.Value, 1e-3);
        var below = model.Predict([5, 0.5]);
        Assert.Equal((double.NaN, false, double.NaN), (below.Cost, below.InRange, below.Fitted[0]));
        Assert.Empty(below.MarginalCosts);
    }

    [Fact]
    public void What_has_no_logarithm_is_refused()
    {
        static string Refusal(double[] costs, double[] outputs, FitOptions options) =>
            Assert
                .Throws<InputException>(() => CnlsD.Fit(new Sample([new("c", costs)], [new("y", outputs)]), options))
                .Message;

        Assert.Contains(
            "'c' holds 0 in observation 2, and is zero or less in 1 more",
            Refusal([1, 0, -1], [1, 2, 3], AlongCost)
        );
        Assert.Contains(
            "observation 3 would be zero",
            Refusal([1, 2, 3], [1, 2, 0], AlongCost with { Returns = Returns.Constant })
        );
        var noResponse = AlongCost with { Direction = Direction.Output };
        Assert.Contains(
            "a single input or a single output",
            Assert.Throws<InputException>(() => Problem.Smooth(1, 9, 2).Fit(noResponse)).Message
        );
    }
}
