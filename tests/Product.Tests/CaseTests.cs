namespace Sddf.Product.Tests;

/// <summary>The small synthetic files on which the first release went wrong, with their right answers.</summary>
public sealed class CaseTests : IDisposable
{
    private const string Plain = "--inputs cost --outputs visits";
    private const string Dea = "--estimator dea --scale none";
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
    public void The_right_rows_are_fitted(string file, string options, int rows, string said)
    {
        Assert.Contains(said, Run($"fit {options} --out f", file).Errors);
        Assert.Equal(rows, Csv.Read(_scratch["f/observations.csv"]).Length);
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
        Assert.Equal(15, atCap.Count());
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
