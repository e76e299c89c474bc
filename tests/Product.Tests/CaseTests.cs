namespace Sddf.Product.Tests;

/// <summary>The small synthetic files on which a release went wrong, with their right answers.</summary>
public sealed class CaseTests : IDisposable
{
    private const string Plain = "--inputs cost --outputs visits";
    private const string Dea = "--estimator dea --scale none";
    private const string Hospitals = "--id id --inputs cost --outputs y1,y2";
    private const string Firms = "--id firm --inputs staff --outputs visits";
    private const string Radial = "--estimator dea --direction own-input";
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("total-first.csv", Plain, 5, "a totals row")]
    [InlineData("total-general.csv", Plain, 5, "a totals row")]
    [InlineData("firm-named-total.csv", "--inputs cost --outputs output", 5, "It is fitted")]
    [InlineData("rated-average.csv", Plain, 6, "It is fitted")]
    [InlineData("leading-zeros.csv", Plain + " --where region=0100", 3, "Wrote")]
    [InlineData("dashes.csv", Plain, 4, "--dash zero")]
    [InlineData("dashes.csv", Plain + " --dash zero", 6, "Wrote")]
    [InlineData("total-first.csv", Plain + " --keep-totals", 6, "Wrote")]
    [InlineData("units-row.csv", Plain, 5, "a row of units")]
    [InlineData("spaces.txt", Plain, 5, "Wrote")]
    [InlineData("r-row-names.txt", Plain, 5, "row name")]
    [InlineData("percent.csv", "--inputs cost --outputs occupancy", 5, "Wrote")]
    [InlineData("excel-subtotals.csv", Hospitals, 24, "a totals row: 4")]
    [InlineData("statewide-average.csv", Hospitals, 24, "a totals row")]
    [InlineData("total-with-a-blank.csv", Hospitals, 23, "a totals row")]
    [InlineData("all-saints.csv", Hospitals, 24, "Wrote"), InlineData("hash-ids.csv", Hospitals, 24, "Wrote")]
    [InlineData("units-1000.csv", Hospitals, 24, "a row of units")]
    [InlineData("units-000.csv", Hospitals, 24, "a row of units")]
    [InlineData("german-tab.txt", Hospitals + " --decimal comma", 24, "Wrote")]
    public void The_right_rows_are_fitted(string file, string options, int rows, string said)
    {
        Assert.Contains(said, Run($"fit {options} --out f", file).Errors);
        Assert.Equal(rows, Csv.Read(_scratch["f/observations.csv"]).Length);
    }

    [Theory]
    [InlineData("regional-subtotals.csv", Firms), InlineData("column-numbers-row.csv", Firms)]
    [InlineData("three-header-rows.csv", Firms), InlineData("dots-missing.csv", Firms)]
    [InlineData("total-with-rate-zh.csv", Firms + ",rate")]
    [InlineData("gbk.csv", "--id 单位 --inputs 人员 --outputs 门诊")]
    [InlineData("cp1251.csv", "--id регион --inputs штат --outputs приёмы --encoding cp1251")]
    public void The_six_firms_get_their_scores(string file, string columns)
    {
        Run($"fit {columns} {Radial} --out f", file);
        Near.All([1, 0.5533, 1, 0.7141, 1, 0.4815], Column("f/observations.csv", "efficiency"), 1e-4);
    }

    [Theory]
    [InlineData("years-under-header.csv", $"fit {Firms} {Radial}", "Write 'staff 2020' or 'staff 2021'")]
    [InlineData("stray-quote.csv", $"fit {Hospitals}", "line 4"), InlineData("ditto.csv", $"fit {Hospitals}", "line 4")]
    [InlineData("unquoted-thousand.csv", $"fit {Hospitals}", "line 5")]
    [InlineData("german-tab.txt", $"fit {Hospitals}", "--decimal"), InlineData("sheet.ods", $"fit {Firms}", ".xlsx")]
    [InlineData("negative-input-code.csv", "fit --inputs staff,beds --outputs visits", "(line 5), column 'beds': -999")]
    [InlineData("wide-panel.csv", $"productivity {Firms} --by year", "--wide")]
    [InlineData("sheet-per-year.xlsx", $"productivity {Firms} --by year", "--wide")]
    public void What_cannot_be_read_surely_is_refused_with_its_cause(string file, string command, string cause) =>
        _scratch.Sddf(command, Needs.Shared($"cases/{file}")).Refused(cause);

    [Theory]
    [InlineData("period-mmyyyy.csv", Hospitals, 0.939, 5e-4), InlineData("period-fy.csv", Hospitals, 0.939, 5e-4)]
    [InlineData("year-dot-month.csv", Firms, 1.21, 1e-6), InlineData("two-digit-years.csv", Firms, 1.21, 1e-6)]
    [InlineData("plain-panel.csv", Firms, 1.082884, 1e-6), InlineData("merged-year.xlsx", Firms, 1.082884, 1e-6)]
    [InlineData("wide-panel.csv", $"{Firms} --wide", 1.082884, 1e-6)]
    [InlineData("sheet-per-year.xlsx", $"{Firms} --wide", 1.082884, 1e-6)]
    [InlineData("malmquist-zero-output.csv", $"{Firms} --direction own-input", 1.068475, 1e-6)]
    [InlineData("loss-making.csv", $"{Firms},profit", 0.965, 5e-4)]
    public void Productivity_changes_by_the_right_factor(string file, string options, double factor, double digits)
    {
        Run($"productivity {options} --by year --out p", file);
        Assert.Equal(factor, Column("p/periods.csv", "cumulative").Last(), digits);
    }

    [Fact]
    public void Efficiency_change_is_pure_change_times_scale_change()
    {
        Run($"productivity {Firms} --by year --reference adjacent --out p", "plain-panel.csv");
        Near.All([1, 1.006993, 1, 0.869950, 1, 1.063306], Column("p/productivity.csv", "pure_change"), 1e-6);
        Assert.All(
            [.. Csv.Read(_scratch["p/productivity.csv"]), .. Csv.Read(_scratch["p/periods.csv"])],
            (CsvRow row) =>
                Near.Relative(
                    row.Value("efficiency_change"),
                    row.Value("pure_change") * row.Value("scale_change"),
                    1e-12
                )
        );
    }

    [Theory]
    [InlineData(
        "study --cost cost --outputs y1,y2 --compare none --significance 0 --slope-bound none --id id --by year"
    )]
    [InlineData($"fit {Hospitals} --by year")]
    public void The_latest_quarter_is_the_last_in_time(string command) =>
        Assert.Contains("What was found for Q2-20", Run(command, "period-quarters.csv").Output);

    [Theory]
    [InlineData(
        "malmquist-zero-output.csv",
        $"{Firms} --where year=2020",
        new[] { 1, 0.5602, 1, 0.8289, 1, double.NaN }
    )]
    [InlineData("loss-making.csv", $"{Firms},profit --where year=2021", new[] { 1, 0.5641, 1, 0.3730, 1, 0.6059 })]
    [InlineData(
        "negative-input-code.csv",
        "--inputs staff,beds --outputs visits --returns constant --na -999",
        new[] { 0.625, 1, 1, 1, 0.9596 }
    )]
    public void Every_row_that_has_a_score_gets_it_and_the_others_are_marked(
        string file,
        string options,
        double[] scores
    )
    {
        Run($"fit {options} --estimator dea --direction own-output --out f", file);
        var rows = Csv.Read(_scratch["f/observations.csv"]);
        Assert.Equal(
            scores.Select(score => double.IsNaN(score) ? "no-score" : "ok"),
            rows.Select(row => row["status"])
        );
        Near.All(
            scores.Where(double.IsFinite),
            rows.Where(row => row["efficiency"] != "").Column("efficiency").Values,
            1e-4
        );
    }

    [Fact]
    public void A_marginal_cost_at_an_outputs_cap_is_taken_on_the_left()
    {
        File.Copy(Needs.Shared("cases/output-at-its-cap.csv"), _scratch["data.csv"]);
        InProcess.Run(
            _scratch,
            "s",
            "kind: study\ndata: data.csv\ncost: cost\noutputs: visits,level\nslope_bound: none\nsignificance: 0"
        );
        var atCap = Csv.Read(_scratch["s/marginal-costs.csv"])
            .Where(row => row["pct_level"] == "75" && row["direction"] != "");
        Assert.Equal(12, atCap.Count());
        Assert.All(atCap, row => Assert.InRange(row.Value("mc_level"), 15, 30));
    }

    [Fact]
    public void A_prediction_takes_its_rows_context_or_says_that_it_has_none()
    {
        Run($"fit {Plain} --direction input --context harsh --out f", "context-train.csv");
        Run("predict f --out p", "context-new.csv");
        Near.All([70, 130], Column("p/predictions.csv", "cost"), 1e-3);
        Near.All([0, 0], Column("p/predictions.csv", "distance"), 1e-5);

        _scratch.Write("bare.csv", "cost,visits\n70,6\n");
        Assert.Contains("no column 'harsh'", _scratch.Sddf("predict f bare.csv --out q").Succeeded().Errors);
        Near.All([100], Column("q/predictions.csv", "cost"), 1e-3);
    }

    [Fact]
    public void A_DEA_model_predicts_from_its_hull()
    {
        Run($"fit --inputs x --outputs y --direction x=1 {Dea} --out f", "dea-reference.csv");
        Run("predict f --out p", "dea-new-units.csv");
        var rows = Csv.Read(_scratch["p/predictions.csv"]);
        Assert.Equal(["", "", "impossible", "extrapolated"], rows.Select(row => row["flag"]));
        Near.All([2, -3.5, 0], rows.Where(row => row["in_range"] == "true").Select(row => row.Value("distance")), 1e-7);
    }

    [Fact]
    public void DEA_is_certified_on_columns_of_very_different_sizes()
    {
        const string Direction = "assets=1,staff=1,loans=1,branches=1";
        Run(
            $"fit --inputs assets,staff --outputs loans,branches --direction {Direction} {Dea} --out f",
            "billions.csv"
        );
        Near.Relative(16.9108896, _scratch.Json("f/summary.json").GetProperty("objective").GetDouble(), 1e-8);
    }

    [Theory]
    [InlineData("unit-output.csv", "--inputs x1,x2 --outputs y --direction x1=1,x2=1", new[] { 0, 0, 0, 2, 1.857143 })]
    [InlineData(
        "constant-input.csv",
        "--inputs x --outputs y1,y2 --direction y1=1,y2=1 --returns constant",
        new[] { 0.0, 0, 0, 6 }
    )]
    public void DEA_takes_a_constant_column(string file, string options, double[] distances)
    {
        Run($"fit {options} {Dea} --out f", file);
        Near.All(distances, Column("f/observations.csv", "residual"), 1e-6);
    }

    private Outcome Run(string command, string file) =>
        _scratch.Sddf(command, Needs.Shared($"cases/{file}")).Succeeded();

    private IEnumerable<double> Column(string table, string name) => Csv.Read(_scratch[table]).Column(name).Values;
}
