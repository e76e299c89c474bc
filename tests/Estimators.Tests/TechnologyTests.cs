using MathNet.Numerics.Distributions;
using Sddf.Estimators.Prices;
using Sddf.Estimators.Statistics;
using Sddf.Estimators.Studies;

namespace Sddf.Estimators.Tests;

/// <summary>The proportional estimator and the translog with several inputs, and with input prices.</summary>
public class TechnologyTests
{
    private static readonly string[] FinnishOutputs = ["Energy", "Length", "Customers"];

    private static Sample Finland =>
        Csv.Shared("data/finland-electricity.csv").ToSample(["OPEX", "CAPEX"], FinnishOutputs);

    [Theory, InlineData(Returns.Variable, 0.8), InlineData(Returns.Constant, 1)]
    public void A_Cobb_Douglas_truth_gives_back_its_elasticities(Returns returns, double degree)
    {
        var sample = Draw(inputs: 2, outputs: 1, (x, error) =>
            [.. x, error * Math.Pow(x[0], 0.5) * Math.Pow(x[1], degree - 0.5)]
        );
        var found = new FitOverview(
            CostEstimator.Proportional.Fit(sample, new FitOptions { Returns = returns })
        ).MedianElasticities();
        Near.All([0.5, degree - 0.5, degree], [.. found.ByColumn[..2], found.ReturnsToScale], 0.05);
    }

    [Fact]
    public void An_index_of_the_inputs_gives_back_their_shares_and_the_returns_to_scale()
    {
        var sample = Draw(inputs: 3, outputs: 2, (x, error) =>
        {
            double size = Math.Pow(Math.Pow(x[0], 0.7) * Math.Pow(x[1], 0.3), 0.8);
            double angle = Math.Atan(x[2] / x[0]);
            return [error * x[0], error * x[1], size * Math.Cos(angle), size * Math.Sin(angle)];
        });
        var found = new FitOverview(CostEstimator.Proportional.Fit(sample)).MedianElasticities();
        Near.All([0.7, 0.3, 0.8], [.. found.ByColumn[..2], found.ReturnsToScale], 0.06);
    }

    [Theory, InlineData(1), InlineData(2)]
    public void The_technology_is_convex_takes_zeros_and_is_stored(int outputs)
    {
        var sample = Draw(inputs: 3, outputs, (x, error) =>
        {
            double[] inputs = [x[0], x[1] < 0.6 ? 0 : x[1], x[2]];
            double size = error * Math.Pow(inputs.Sum(), 0.8);
            return [.. inputs, size, .. outputs == 1 ? [] : new[] { x[2] < 0.6 ? 0 : size * x[2] / x[0] }];
        });
        var fit = CostEstimator.Proportional.Fit(sample);
        Assert.True(fit.Certificate.Converged);

        var model = Model.FromJson(fit.Model.ToJson());
        for (int row = 1; row < sample.Count; row++)
        {
            Assert.Equal(fit.Residuals[row], model.Predict(sample.Row(row)).Distance, 1e-9);
            double[] between = [.. fit.Fitted(row).Zip(fit.Fitted(row - 1), (one, other) => (one + other) / 2)];
            Assert.InRange(model.Predict(between).Distance, -1e-9, 1);
        }
    }

    [Fact]
    public void A_context_is_a_factor_on_all_the_inputs()
    {
        var rows = Csv.Shared("data/finland-electricity.csv");
        var fit = CostEstimator.Proportional.Fit(Finland, new FitOptions { Context = [rows.Column("PerUndGr")] });
        var effect = Assert.Single(fit.Context);
        Assert.True(effect.StandardError > 0);
        for (int row = 0; row < rows.Length; row++)
        {
            var own = fit.Model.PredictIn([rows[row].Value("PerUndGr")], Finland.Row(row));
            Assert.Equal(fit.LogResiduals![row], -Math.Log(1 - own.Distance), 1e-9);
            Near.Relative(own.Fitted[1], fit.Fitted(row)[1], 1e-9);
        }
    }

    [Fact]
    public void A_distance_along_any_ray_ends_on_the_frontier()
    {
        var model = CostEstimator.Proportional.Fit(Finland).Model.Shifted(0.1);
        foreach (double[] row in Enumerable.Range(0, Finland.Count).Select(Finland.Row))
        {
            double[] ray = [row[0], 0, row[2], 2 * row[3], 0];
            double step = model.Distance(row, ray);
            double[] moved = [.. row.Select((value, c) => value + (c < 2 ? -step : step) * ray[c])];
            Assert.Equal(0, model.Predict(moved).Distance, 1e-7);
        }
    }

    [Fact]
    public void The_translog_distance_function_and_the_prices_shares_are_those_of_statsmodels()
    {
        const string Script = """
            import sys, itertools, numpy as np, pandas as pd, statsmodels.api as sm
            logs = np.log(pd.read_csv(sys.argv[1]).drop(columns="PerUndGr"))
            def terms(columns):
                products = [a * b for a, b in itertools.combinations_with_replacement(columns, 2)]
                return sm.add_constant(np.column_stack(columns + products))
            outputs = [logs.Energy, logs.Length, logs.Customers]
            distance = sm.OLS(logs.OPEX, terms([logs.CAPEX - logs.OPEX] + outputs)).fit()
            ratio = logs.Length - logs.Customers
            priced = sm.OLS(logs.TOTEX - logs.Customers, np.column_stack([terms([logs.Energy]), ratio])).fit()
            print(distance.ssr, priced.params.iloc[-1], priced.bse.iloc[-1], priced.ssr)
            """;
        string printed = Needs.Python("statsmodels", Script, RealFiles.Finland);
        var rows = Csv.Shared("data/finland-electricity.csv");
        var prices = PricedEstimator.ColumnsOf([rows.Column("Length"), rows.Column("Customers")], row => $"{row}");
        var priced = new PricedEstimator(CostEstimator.Translog).Fit(
            rows.ToSample(["TOTEX"], ["Energy"]),
            new FitOptions { Context = [.. prices] }
        );
        Near.All(
            printed.Split(' ').Select(text => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture)),
            [
                CostEstimator.Translog.Fit(Finland).Objective,
                priced.Context[0].Coefficient,
                priced.Context[1].StandardError,
                priced.Objective,
            ],
            1e-7
        );
    }

    [Fact]
    public void Cost_is_of_degree_one_in_the_prices_and_no_share_is_negative()
    {
        var all = Draw(inputs: 4, outputs: 4, (x, error) =>
            [error * (0.2 + x[0]) * Math.Pow(x[1], 0.7) * Math.Pow(x[2], 0.4) / Math.Pow(x[3], 0.1), .. x]
        );
        Variable[] columns = [.. all.Names.Zip(all.Columns, (name, values) => new Variable(name, values))];
        var options = new FitOptions { Context = [.. PricedEstimator.ColumnsOf(columns[2..], row => $"{row}")] };
        var fit = new PricedEstimator(CostEstimator.Proportional).Fit(new Sample(columns[..1], columns[1..2]), options);

        Near.All([0.65, 0.35, 0], fit.Context.Select(share => share.Coefficient), 0.05);
        Assert.Equal(1, fit.Context.Sum(share => share.Coefficient), 1e-12);
        Assert.All(fit.Context, share => Assert.InRange(share.Coefficient, Math.Max(0, share.Low), share.High));
        var model = Model.FromJson(fit.Model.ToJson());
        Near.Relative(
            3 * model.PredictIn([1, 2, 3], [1, 1]).Cost!.Value,
            model.PredictIn([3, 6, 9], [1, 1]).Cost!.Value,
            1e-12
        );
    }

    [Fact]
    public void A_mix_that_no_producer_has_is_flagged_and_no_fitted_row_is()
    {
        var model = Model.FromJson(CostEstimator.Proportional.Fit(Finland).Model.ToJson());
        Assert.All(Enumerable.Range(0, Finland.Count), row =>
            Assert.Equal(Standing.Supported, model.Predict(Finland.Row(row)).Standing)
        );
        double[] odd = [.. Finland.Columns.Select(Quantiles.Median)];
        // Every network delivers more energy to a customer than this one.
        odd[2] = Quantiles.Of(Finland.Columns[2], 0.1);
        odd[4] = Quantiles.Of(Finland.Columns[4], 0.9);
        Assert.Equal(Standing.Extrapolated, model.Predict(odd).Standing);
    }

    [Fact]
    public void DEAs_mergers_are_those_of_the_reference()
    {
        foreach (var line in Csv.Shared("reference/dea-mergers.csv"))
        {
            var options = new FitOptions
            {
                Direction = Direction.OwnInput,
                Returns = Words.Parse<Returns>(line["returns"]),
            };
            double[] RowOf(string column) => Finland.Row((int)line.Value(column) - 1);
            var merger = Merger.Of(Dea.Fit(Finland, options).Model, [RowOf("row_a"), RowOf("row_b")]);
            double[] found = [merger.Overall, merger.Learning, merger.Harmony, merger.Size];
            foreach (var (name, value) in ((string[])["overall", "learning", "harmony", "size"]).Zip(found))
                Assert.Equal(line[name] == "" ? double.NaN : line.Value(name), value, 1e-6);
            Assert.Equal(line["overall"] == "", merger.Standing == Standing.Impossible);
        }
    }

    [Fact]
    public void A_mergers_interval_mostly_holds_the_true_saving()
    {
        static double Cost(double y) => 0.3 + y + 0.05 * y * y;
        double truth = 1 - Cost(1.5) / (Cost(0.5) + Cost(1));
        int hits = Enumerable
            .Range(0, 60)
            .Count(seed =>
            {
                var sample = Draw(inputs: 1, outputs: 1, (y, error) => [error * Cost(y[0]), y[0]], seed, rows: 100);
                var merger = Merger.Of(
                    CostEstimator.Proportional.Fit(sample).Model,
                    [
                        [1, 0.5],
                        [1, 1],
                    ]
                );
                return merger.SavingLow <= truth && truth <= merger.SavingHigh;
            });
        Assert.InRange(hits, 48, 59);
    }

    /// <summary>Rows that are made from some skewed draws and an error of 10%. The outputs come last.</summary>
    private static Sample Draw(
        int inputs,
        int outputs,
        Func<double[], double, double[]> rowOf,
        int seed = 0,
        int rows = 200
    )
    {
        var random = new RandomStream(seed, Purpose.Replication);
        double[][] table = Problem.Many(rows, _ =>
        {
            double size = Normal.Sample(random, 0, 0.6);
            return rowOf(
                Problem.Many(inputs, _ => LogNormal.Sample(random, size, 0.4)),
                LogNormal.Sample(random, 0, 0.1)
            );
        });
        Variable[] columns = Problem.Many(table[0].Length, c => new Variable(
            $"v{c}",
            Array.ConvertAll(table, row => row[c])
        ));
        return new Sample(columns[..^outputs], columns[^outputs..]);
    }
}
