namespace Sddf.Product.Tests;

/// <summary>A synthetic panel with a service, the first output, that no one offered in 2022.</summary>
public sealed class ByPeriodTests : IDisposable
{
    private const string Dropped = "2022: Column 'new' is 0 in every row";
    private readonly Scratch _scratch = new();

    public ByPeriodTests()
    {
        static string Line(CsvRow row) =>
            $"{string.Join(',', row.Cells)},{(row["year"] == "2022" ? 0 : row.Number % 7)}\n";
        var rows = Csv.Parse(Scratch.Panel());
        _scratch.Write("data.csv", $"{string.Join(',', rows[0].Header)},new\n{string.Concat(rows.Select(Line))}");
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("--efficiency moments")]
    [InlineData("--estimator dea --direction own-input")]
    [InlineData("--estimator quantile --tau 0.5,0.9")]
    public void A_page_is_written_though_the_periods_have_different_columns(string model)
    {
        _scratch
            .Sddf($"fit data.csv --inputs cost --outputs new,discharges --by year --out all {model}".Trim())
            .Succeeded();
        Assert.Contains("discharges", _scratch.Prose("all/report.html"));
    }

    [Fact]
    public void A_fit_by_period_is_each_periods_own_fit()
    {
        const string Fit = "fit data.csv --inputs cost --direction cost=1,new=1,discharges=1 --outputs new,discharges";
        Assert.Contains(Dropped, _scratch.Sddf($"{Fit} --by year --out all").Succeeded().Errors);
        _scratch.Sddf($"{Fit} --where year=2023 --out 2023").Succeeded();
        _scratch
            .Sddf("fit data.csv --inputs cost --direction equal --outputs discharges --where year=2022 --out 2022")
            .Succeeded();

        var periods = _scratch.Json("all/summary.json").GetProperty("periods").EnumerateArray().ToArray();
        Assert.Equal(["2022", "2023"], periods.Select(period => period.GetProperty("period").GetString()));
        foreach (var period in periods)
        {
            string name = period.GetProperty("period").GetString()!;
            var alone = Csv.Read(_scratch[$"{name}/observations.csv"]);
            var rows = Csv.Read(_scratch["all/observations.csv"]).Where(row => row["period"] == name).ToArray();
            Assert.All(alone[0].Header, column =>
                Assert.Equal(alone.Select(row => row[column]), rows.Select(row => row[column]))
            );
            Assert.Equal(name == "2022", rows[0]["slope_new"] == "");
            Assert.Equal(
                File.ReadAllText(_scratch[$"{name}/model.json"]),
                File.ReadAllText(_scratch[$"all/{period.GetProperty("model")}"])
            );
        }

        var job = InProcess.Run(
            _scratch,
            "job",
            "kind: fit\ndata: data.csv\nby: year\ninputs: cost\noutputs: new,discharges"
        );
        Assert.Contains(Dropped, job.Warnings[0]);
    }

    [Theory]
    [InlineData(
        "study",
        "bootstrap: 20\nsignificance: 19\ncompare: linear\ndirections: median;cost=1,new=1",
        "marginal-costs"
    )]
    [InlineData("directions", "count: 20", "direction-bands")]
    public void A_period_that_lacks_an_output_is_studied_without_it(string kind, string settings, string table)
    {
        string job = $"kind: {kind}\ndata: data.csv\nby: year\ncost: cost\nslope_bound: 2\n{settings}\n";
        var digest = InProcess.Run(_scratch, "all", job + "outputs: new,discharges");
        Assert.Contains(digest.Warnings, warning => warning.Contains(Dropped));
        InProcess.Run(_scratch, "alone", job.Replace(",new=1", "") + "outputs: discharges\nwhere: year=2022");

        var alone = Csv.Read(_scratch[$"alone/{table}.csv"]);
        var rows = Csv.Read(_scratch[$"all/{table}.csv"]).ToLookup(row => row["period"]);
        Assert.All(alone[0].Header, column =>
            Assert.Equal(alone.Select(row => row[column]), rows["2022"].Select(row => row[column]))
        );
        Assert.All(rows["2022"], row => Assert.Equal("", row["pct_new"]));
        Assert.All(rows["2023"], row => Assert.NotEqual("", row["pct_new"]));
    }
}
