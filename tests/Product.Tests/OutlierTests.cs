using System.Text.RegularExpressions;

namespace Sddf.Product.Tests;

/// <summary>A study warns of an outlier only if it moves a finding.</summary>
public sealed class OutlierTests : IDisposable
{
    private const string Study =
        "study --cost cost --outputs visits --directions input --slope-bound none --significance 0";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [
        InlineData("--id id", "id!=giant"),
        InlineData("", "cost!=900000"),
        InlineData("--deflator prices", "cost!=900000")
    ]
    public void Its_condition_leaves_the_row_out_and_the_finding_moves_by_about_what_was_said(
        string options,
        string condition
    )
    {
        WriteClinics(giant: "900000,300");
        string warnings = _scratch
            .Sddf($"{Study} clinics.csv {options} --compare none --bootstrap 0 --out all")
            .Succeeded()
            .Errors;
        Assert.Contains($"With --where '{condition}' it is left out", warnings);
        double said = double.Parse(Regex.Match(warnings, @"the total cost by ([-+]\d+)%").Groups[1].Value, null) / 100;

        var obeyed = _scratch.Sddf(
            $"{Study} clinics.csv {options} --compare none --bootstrap 0 --where {condition} --out rest"
        );
        Assert.DoesNotContain("outlier", obeyed.Succeeded().Errors);
        Assert.Equal(30, Csv.Read(_scratch["rest/units.csv"]).Length);
        Assert.Equal(said, TypicalCost("rest") / TypicalCost("all") - 1, tolerance: 0.05);
    }

    [Fact]
    public void A_giant_that_follows_the_others_raises_no_warning()
    {
        WriteClinics(giant: "51000,5000");
        Assert.DoesNotContain("outlier", _scratch.Sddf($"{Study} clinics.csv --id id --out all").Succeeded().Errors);
    }

    private double TypicalCost(string folder) =>
        Csv.Read(_scratch[$"{folder}/marginal-costs.csv"]).Single(row => row["pct_visits"] == "50").Value("cost");

    /// <summary>Thirty synthetic clinics that cost about 1,000 and 10 a visit, and one more.</summary>
    private void WriteClinics(string giant)
    {
        var rows = Enumerable
            .Range(1, 30)
            .Select(at => $"c{at},{(1000 + 200 * at) * (1 + 0.02 * Math.Sin(at))},{20 * at},1.1");
        _scratch.Write("clinics.csv", $"id,cost,visits,prices\n{string.Join('\n', rows)}\ngiant,{giant},1.1\n");
    }
}
