using System.Text.Json;
using Sddf.Estimators.Statistics;

namespace Sddf.Product.Tests;

/// <summary>A study's answer can be saved, predicted from, and had again from <c>fit</c>.</summary>
public sealed class StudyModelTests : IDisposable
{
    private const string Quick = "--slope-bound 1 --directions input --significance 0";

    private static readonly string Outputs = $"--id id --outputs {string.Join(',', Csv.HospitalOutputs)}";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("--compare proportional"), InlineData("--compare none")]
    [InlineData("--compare proportional --pool"), InlineData("--compare proportional --context id --deflator year")]
    public void Each_periods_model_reproduces_its_units(string options)
    {
        _scratch
            .Sddf(
                $"study {Outputs} --cost cost --by year --where id<106200000 {Quick} {options} --out s",
                RealFiles.California
            )
            .Succeeded();
        var units = Csv.Read(_scratch["s/units.csv"]);
        foreach (var (model, year) in new[] { ("s/models/1.json", "2022"), ("s", "2024") })
        {
            _scratch
                .Sddf($"predict {model} --where id<106200000 --where year={year} --out p", RealFiles.California)
                .Succeeded();
            var pairs = units
                .Where(unit => unit["period"] == year)
                .Zip(Csv.Read(_scratch["p/predictions.csv"]))
                .ToArray();
            Assert.InRange(pairs.Length, 50, 200);
            foreach (var (unit, predicted) in pairs)
            {
                Near.Relative(unit.Value("expected_cost"), predicted.Value("cost"), 1e-9);
                Near.Relative(unit.Value("mc_discharges"), predicted.Value("mc_discharges"), 1e-9);
            }
        }
    }

    [Fact]
    public void A_fit_agrees_with_the_study_at_the_median()
    {
        _scratch
            .Sddf(
                $"study {Outputs} --cost cost --where year=2023 {Quick} --compare proportional --out s",
                RealFiles.California
            )
            .Succeeded();
        _scratch
            .Sddf(
                $"fit {Outputs} --inputs cost --where year=2023 --estimator proportional --out f",
                RealFiles.California
            )
            .Succeeded();
        double[] AtMedians(string model)
        {
            var rows = Csv.California("2023");
            double[] medians =
            [
                .. Csv.HospitalOutputs.Select(name => Quantiles.Median(rows.Column(name).Values.ToArray())),
            ];
            var prediction = Model.FromJson(File.ReadAllText(_scratch[$"{model}/model.json"])).Predict([1, .. medians]);
            return [prediction.Cost!.Value, .. prediction.MarginalCosts];
        }

        Assert.All(AtMedians("s").Zip(AtMedians("f")), pair => Near.Relative(pair.First, pair.Second, 0.1));
        Assert.Equal("proportional", _scratch.Json("f/summary.json").GetProperty("estimator").GetString());
    }

    /// <summary>The fixtures were fitted to 2022, and their predictions are those of 2023.</summary>
    [Theory]
    [InlineData("study"), InlineData("translog"), InlineData("quadratic"), InlineData("kernel")]
    [InlineData("proportional")]
    public void A_model_of_version_4_predicts_as_it_did(string name)
    {
        string model = Fixtures.PathOf($"4/{name}.json");
        _scratch.Sddf("predict --where year=2023 --out p", model, Released.PathOf("synthetic.csv")).Succeeded();

        static IEnumerable<double> Costs(string path) => Csv.Read(path).Select(row => Math.Log(row.Value("cost")));
        Near.All(Costs(Fixtures.PathOf($"4/{name}.csv")), Costs(_scratch["p/predictions.csv"]), 1e-9);
        Assert.Equal(4, JsonElement.Parse(File.ReadAllText(model)).GetProperty("format_version").GetInt32());
    }

    [Theory, InlineData("production"), InlineData("radial"), InlineData("radial-translog"), InlineData("prices")]
    [InlineData("increasing")]
    public void A_model_of_version_5_measures_as_it_did(string name)
    {
        _scratch
            .Sddf(
                "predict --where year=2022 --out p",
                Fixtures.PathOf($"5/{name}.json"),
                Fixtures.PathOf("5/farms.csv")
            )
            .Succeeded();

        static IEnumerable<double> Distances(string path) => Csv.Read(path).Select(row => row.Value("distance"));
        Near.All(Distances(Fixtures.PathOf($"5/{name}.csv")), Distances(_scratch["p/predictions.csv"]), 1e-9);
    }

    [Fact]
    public void A_model_of_version_5_corrects_and_forecasts_as_it_did()
    {
        _scratch
            .Sddf("predict --out p", Fixtures.PathOf("5/panel.json"), Fixtures.PathOf("5/synthetic.csv"))
            .Succeeded();
        foreach (string column in (string[])["cost", "fitted_discharges", "forecast", "forecast_low", "forecast_high"])
        {
            IEnumerable<double> Logs(string path) => Csv.Read(path).Select(row => Math.Log(row.Value(column)));
            Near.All(Logs(Fixtures.PathOf("5/panel.csv")), Logs(_scratch["p/predictions.csv"]), 1e-9);
        }
        Assert.Equal(5, JsonElement.Parse(Fixtures.TextOf("5/panel.json")).GetProperty("format_version").GetInt32());
    }
}
