using System.Globalization;
using Sddf.Estimators.Panels;
using Sddf.Estimators.Simulations;

namespace Sddf.Product.Tests;

/// <summary>A study with ids and periods, and predictions from it.</summary>
public sealed class PanelStudyTests : IDisposable
{
    private const string Quick =
        "--directions input --slope-bound none --compare proportional --significance 0 --bootstrap 0 --out s";

    private const string Synthetic = $"study panel.csv --cost cost --outputs y1,y2,y3 {Quick}";

    private static readonly string Hospitals =
        $"study --id id --by year --cost cost --outputs {string.Join(',', Csv.HospitalOutputs)} {Quick}";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void California_has_lasting_gaps_a_small_short_run_and_one_split()
    {
        string said = _scratch.Sddf($"{Hospitals} --efficiency moments", RealFiles.California).Succeeded().Output;
        Assert.Contains("in the long run. In the short run", said);
        Assert.Contains("No output shows noise", said);
        var panel = Csv.Read(_scratch["s/panel.csv"])
            .ToDictionary(row => row["quantity"], row => row.Value("estimate"));
        Assert.Equal(0.95, panel["persistence"], 0.01);
        Assert.Equal(0.22, panel["short_run_share"], 0.03);

        var units = Csv.Read(_scratch["s/units.csv"]);
        static double Gap(CsvRow unit) => unit.Value("cost") / unit.Value("expected_cost");
        foreach (var unit in units)
        {
            double longRun = unit.Value("mc_discharges");
            Near.Relative(panel["short_run_share"] * longRun * Gap(unit), unit.Value("short_run_mc_discharges"), 1e-9);
            Assert.InRange(
                unit.Value("persistent_efficiency"),
                unit.Value("persistent_efficiency_low"),
                unit.Value("persistent_efficiency_high")
            );
        }
        foreach (var own in units.GroupBy(unit => unit["id"]))
        {
            double[] efficiencies = [.. own.OrderBy(Gap).Select(unit => unit.Value("efficiency"))];
            Assert.Equal(efficiencies.OrderDescending(), efficiencies);
        }
        Assert.Equal(
            units.Select(unit => unit["efficiency"]),
            Csv.Read(_scratch["s/efficiency.csv"])
                .Where(row => row["estimator"] == "proportional")
                .Select(row => row["efficiency"])
        );
    }

    [Fact]
    public void Californias_last_year_is_forecast_no_worse_than_by_the_trend()
    {
        _scratch.Sddf($"{Hospitals} --where year<2024", RealFiles.California).Succeeded();
        _scratch.Sddf("predict s --where year=2024 --out p", RealFiles.California).Succeeded();
        Dictionary<string, double> CostsIn(string year) =>
            Csv.California(year).ToDictionary(row => row["id"], row => row.Value("cost"));
        var (first, last, next) = (CostsIn("2022"), CostsIn("2023"), CostsIn("2024"));
        double trend = last.Keys.Intersect(first.Keys).Average(id => Math.Log(last[id] / first[id]));

        var predictions = Csv.Read(_scratch["p/predictions.csv"]);
        Assert.All(predictions, row =>
            Assert.Equal(last.ContainsKey(row["id"]) || first.ContainsKey(row["id"]), row["forecast"] != "")
        );
        var met = predictions.Where(row => last.ContainsKey(row["id"])).ToArray();
        double LogMse(Func<CsvRow, double> forecast) =>
            met.Average(row => Math.Pow(Math.Log(next[row["id"]] / forecast(row)), 2));
        Assert.InRange(LogMse(row => row.Value("forecast")), 0, LogMse(row => last[row["id"]] * Math.Exp(trend)));
        bool Covers(CsvRow row) =>
            row.Value("forecast_low") <= next[row["id"]] && next[row["id"]] <= row.Value("forecast_high");
        Assert.InRange(met.Count(Covers) / (double)met.Length, 0.85, 0.95);
    }

    [Fact]
    public void The_noise_of_the_US_file_is_that_of_an_independent_calculation()
    {
        const string Script = """
            import sys, numpy as np, pandas as pd, statsmodels.api as sm
            data = pd.read_csv(sys.argv[1], dtype={"id": str})
            data = data.pivot(index="id", columns="year", values="medicaid_discharges")
            changes = np.log(data.where(data > 0)).diff(axis=1)
            changes -= changes.mean()
            products = (-changes * changes.shift(axis=1)).stack().dropna()
            ids = pd.factorize(products.index.get_level_values("id"))[0]
            fit = sm.OLS(products.values, np.ones(len(ids))).fit(cov_type="cluster", cov_kwds={"groups": ids})
            print(*np.sqrt([fit.params[0], *fit.conf_int(0.1)[0]]))
            """;
        string printed = Needs.Python("statsmodels", Script, RealFiles.Us);
        var rows = Csv.Shared("data/us-hospitals.csv");
        var layout = new PanelLayout(
            [.. rows.Select(row => row["id"])],
            [.. rows.Select(row => row["year"])],
            ["2017", "2018", "2019", "2020"]
        );
        var sample = rows.ToSample(["cost"], ["medicaid_discharges"]);
        var found = new PanelNoise(sample, layout, OutputNoise.Auto, 0.9).Columns[1].Deviation;
        Near.All(
            printed.Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
            [found.Estimate, found.Low, found.High],
            1e-9
        );
    }

    [Theory]
    [InlineData("--id id --by year", "s/models/1.json", "--where year=1")]
    [InlineData("--id id --by year --pool", "s", "")]
    [InlineData("--where year=1 --output-noise Y1=0.4", "s", "--where year=1")]
    public void A_model_of_corrected_outputs_reproduces_its_units(string options, string model, string rows)
    {
        WritePanel(new PanelTruth { Producers = 100, OutputNoise = 0.4 });
        _scratch.Sddf($"{Synthetic} {options}").Succeeded();
        Assert.Equal(
            ["y1"],
            Csv.Read(_scratch["s/noise.csv"]).Where(row => row["corrected"] == "true").Select(row => row["column"])
        );

        _scratch.Sddf($"predict {model} panel.csv {rows} --out p".Replace("  ", " ")).Succeeded();
        var units = Csv.Read(_scratch["s/units.csv"]).ToDictionary(unit => unit["row"]);
        var predictions = Csv.Read(_scratch["p/predictions.csv"]);
        Assert.InRange(predictions.Length, 100, 300);
        foreach (var predicted in predictions)
        {
            var unit = units[predicted["row"]];
            Near.Relative(unit.Value("expected_cost"), predicted.Value("cost"), 1e-9);
            Near.Relative(unit.Value("mc_y1"), predicted.Value("mc_y1"), 1e-9);
            Near.Relative(unit.Value("corrected_y1"), predicted.Value("fitted_y1"), 1e-9);
        }
    }

    [Fact]
    public void A_what_if_starts_from_the_producers_own_row_and_the_papers_estimator_keeps_the_observed_outputs()
    {
        var panel = WritePanel(
            new PanelTruth
            {
                Producers = 100,
                OutputNoise = 0.3,
                ShortRunShare = 0.5,
                Drift = 0.3,
            }
        );
        string[] PapersGrid() =>
            [.. File.ReadLines(_scratch["s/marginal-costs.csv"]).Where(line => line.Contains("cnls-d"))];
        _scratch.Sddf($"{Synthetic} --id id --by year --output-noise none").Succeeded();
        Assert.DoesNotContain("true", File.ReadAllText(_scratch["s/noise.csv"]));
        string[] uncorrected = PapersGrid();
        _scratch.Sddf($"{Synthetic} --id id --by year --output-noise y1=0.3").Succeeded();
        Assert.Equal(uncorrected, PapersGrid());

        double[] y = panel.Sample.DriversOf(2);
        string Line(string id, double factor) => FormattableString.Invariant($"{id},{factor * y[0]},{y[1]},{y[2]}\n");
        _scratch.Write("if.csv", $"id,y1,y2,y3\n{Line("1", 1)}{Line("001", 1.001)}{Line("new", 1)}{Line("", 1.001)}");
        Assert.DoesNotContain("warning", _scratch.Sddf("predict s if.csv --out p").Succeeded().Errors);
        var rows = Csv.Read(_scratch["p/predictions.csv"]);
        double Rise(string column) => Math.Log(rows[1].Value(column) / rows[0].Value(column));
        Assert.InRange(Rise("cost"), 1e-5, 1e-3);
        Assert.InRange(Rise("forecast"), 0.1 * Rise("cost"), 0.7 * Rise("cost"));
        Near.Relative(panel.Sample.Costs[2], rows[0].Value("forecast"), 0.05);
        Assert.Equal(["", ""], rows[2..].Select(row => row["forecast"]));
        Near.Relative(rows[2].Value("cost"), rows[3].Value("cost"), 1e-3);
    }

    [Theory]
    [InlineData("--where year<3", "Noise cannot be measured", true)]
    [InlineData("--where year=1", "too few linked ids", false)]
    [InlineData("--where id<20", "too few linked ids", false)]
    public void Too_few_periods_or_ids_give_no_figure_and_say_so(string rows, string words, bool hasGaps)
    {
        WritePanel(new PanelTruth { Producers = 40 });
        Assert.Contains(
            words,
            _scratch.Sddf($"{Synthetic} --id id --by year {rows} --efficiency moments").Succeeded().Output
        );
        Assert.All(Csv.Read(_scratch["s/noise.csv"]), row => Assert.Equal("", row["sd"]));
        Assert.All(Csv.Read(_scratch["s/panel.csv"]), row => Assert.Equal(hasGaps, row["estimate"] != ""));
        Assert.All(Csv.Read(_scratch["s/units.csv"]), row =>
            Assert.Equal((hasGaps, ""), (row["persistent_gap"] != "", row["transient_efficiency"]))
        );
    }

    [Fact]
    public void Gaps_that_are_skewed_the_wrong_way_are_still_ranked()
    {
        var panel = new PanelTruth
        {
            Producers = 60,
            Inefficiency = 0.4,
            Differences = 0.02,
            CostNoise = 0.02,
        }.Draw(new Random(1));
        WritePanel(panel, row => panel.Sample.Costs[row] / Math.Exp(2 * panel.Gaps[row]));
        string said = _scratch.Sddf($"{Synthetic} --id id --by year --efficiency moments").Succeeded().Output;
        Assert.Contains("cannot be put down to inefficiency", said);
        var units = Csv.Read(_scratch["s/units.csv"])
            .Where(unit => unit["period"] == "1")
            .OrderBy(unit => unit.Value("persistent_gap"));
        Assert.Equal(Enumerable.Range(1, 60).Select(rank => $"{rank}"), units.Select(unit => unit["persistent_rank"]));
        Assert.All(units, unit => Assert.Equal("1", unit["persistent_efficiency"]));
    }

    [Theory]
    [InlineData("y1=40", "Give the noise as a share"), InlineData("cost=0.1", "not among the outputs")]
    [InlineData("y1=-1", "must be 0 or more"), InlineData("y1", "is no noise"), InlineData("y1=0.1,Y1=0.2", "twice")]
    public void Noise_that_cannot_be_is_refused(string noise, string message)
    {
        WritePanel(new PanelTruth { Producers = 40 });
        _scratch.Sddf($"{Synthetic} --output-noise {noise}").Refused(message);
    }

    [Fact]
    public void Known_panels_can_be_swept()
    {
        const string Job = """
            kind: simulate
            replications: 2
            panels:
              - {name: small, producers: 60, output_noise: [0, 0.6]}
            """;
        Assert.Contains("small, noise=0.6: marginal costs are off by", InProcess.Run(_scratch, "k", Job).Text);
        var noise = Csv.Read(_scratch["k/panels.csv"]).Where(row => row["quantity"] == "noise").ToArray();
        Assert.Equal(["noise=0", "noise=0.6"], noise.Select(row => row["case"]));
        Near.All([0, 0.6], noise.Column("mean").Values, 0.15);
    }

    private DrawnPanel WritePanel(PanelTruth truth)
    {
        var panel = truth.Draw(new Random(1));
        WritePanel(panel, row => panel.Sample.Costs[row]);
        return panel;
    }

    private void WritePanel(DrawnPanel panel, Func<int, double> costOf)
    {
        string Line(int row) =>
            string.Join(
                ',',
                panel
                    .Sample.DriversOf(row)
                    .Prepend(costOf(row))
                    .Select(value => value.ToString(CultureInfo.InvariantCulture))
            );
        var lines = panel.Layout.Rows.Select(row =>
            $"{panel.Layout.Ids[row]},{panel.Layout.PeriodOf[row] + 1},{Line(row)}\n"
        );
        _scratch.Write("panel.csv", $"id,year,cost,y1,y2,y3\n{string.Concat(lines)}");
    }
}
