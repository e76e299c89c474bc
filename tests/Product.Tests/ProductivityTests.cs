using Sddf.Estimators.Panels;

namespace Sddf.Product.Tests;

public sealed class ProductivityTests : IDisposable
{
    private const string Command = "productivity data.csv --id id --by month --inputs x --outputs y";

    /// <summary>The best output for an input is 2 in December, 4 in April and 4 in August.</summary>
    private const string Panel = """
        id,month,x,y
        A,Apr 2020,1,4
        A,Dec 2019,1,2
        A,Aug 2020,1,3
        =B,Dec 2019,2,2
        =B,Apr 2020,2,6
        =B,Aug 2020,,6
        skips,Dec 2019,4,4
        skips,Aug 2020,4,16
        new,Aug 2020,8,8

        """;

    private readonly Scratch _scratch = new();

    public ProductivityTests() => _scratch.Write("data.csv", Panel);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_OECD_indices_match_the_reference()
    {
        var cases = Csv.Shared("reference/productivity.csv").ToLookup(row => row["options"]);
        Assert.Equal(3, cases.Count);
        foreach (var expected in cases)
        {
            string command = $"productivity --id Country --by Year --inputs HRSN,CPNK --outputs VALK {expected.Key}";
            _scratch.Sddf($"{command} --out p --", RealFiles.Oecd).Succeeded();
            var found = Csv.Read(_scratch["p/productivity.csv"])
                .ToDictionary(row => (row["id"], row["from"], row["to"]));
            Assert.Equal(expected.Count(), found.Count);
            foreach (var row in expected)
                Near.All(Figures(row), Figures(found[(row["id"], row["from"], row["to"])]), 1e-6);
        }
    }

    [Fact]
    public void An_unbalanced_panel_by_hand()
    {
        _scratch.Sddf($"{Command} --out p").Succeeded();
        var changes = Csv.Read(_scratch["p/productivity.csv"]);
        Assert.Equal(["A Dec 2019", "'=B Dec 2019", "A Apr 2020"], changes.Select(row => $"{row["id"]} {row["from"]}"));
        Near.All([2, 1, 2, 3, 1.5, 2, 0.75, 0.75, 1], changes.SelectMany(Figures), 1e-9);

        var means = Csv.Read(_scratch["p/periods.csv"]);
        Near.All([Math.Sqrt(6), 0.75 * Math.Sqrt(6)], means.Column("cumulative").Values, 1e-9);
        Assert.Equal(
            [
                "skips: skips Apr 2020",
                "'=B: its row 6 in Aug 2020 is left out: missing x",
                "skips: skips Apr 2020",
                "new: first appears in Aug 2020",
            ],
            Csv.Read(_scratch["p/left-out.csv"]).Select(row => $"{row["id"]}: {row["reason"]}")
        );
    }

    [Fact]
    public void A_distance_that_does_not_exist_is_a_status_and_is_counted()
    {
        var outcome = _scratch.Sddf($"{Command} --reference adjacent --returns variable --direction own-input --out p");
        Assert.Contains("1 change needs a score that does not exist", outcome.Succeeded().Errors);
        var row = Assert.Single(Csv.Read(_scratch["p/productivity.csv"]), each => each["status"] == "infeasible");
        Assert.Equal(("'=B", "", ""), (row["id"], row["productivity"], row["technical_change"]));
        Assert.Equal("1", Csv.Read(_scratch["p/periods.csv"])[0]["infeasible"]);
    }

    [Fact]
    public void A_split_that_one_odd_row_sets_is_no_finding()
    {
        // With an input that never varies there is no stochastic fit.
        const string Job = "kind: productivity\ndata: data.csv\nid: id\nby: year\ninputs: x\noutputs: y";
        const string Rows = "id,year,x,y\na,2019,1,2\nb,2019,1,3\na,2020,1,2.1\nb,2020,1,3.3\n";
        _scratch.Write("data.csv", Rows);
        Assert.Contains("the frontier's own shift", InProcess.Run(_scratch, "p", Job).Text);
        _scratch.Write("data.csv", Rows + "odd,2019,1,200");
        var doubted = InProcess.Run(_scratch, "p", Job);
        Assert.DoesNotContain("the frontier's own shift", doubted.Text);
        Assert.Contains(doubted.Warnings, warning => warning.Contains("large, and opposed"));
    }

    /// <summary>Each producer makes a tenth more in the second period from the same inputs.</summary>
    [Theory]
    [InlineData(ProductivityTechnology.Dea, 2), InlineData(ProductivityTechnology.CnlsD, 2)]
    [InlineData(ProductivityTechnology.Dea, 1), InlineData(ProductivityTechnology.CnlsD, 1)]
    public void Growth_is_above_one_whether_the_response_is_the_input_or_the_output(
        ProductivityTechnology technology,
        int inputs
    )
    {
        var rows = Csv.Parse(Scratch.Panel(20));
        Variable Twice(string name, double growth) =>
            new(name, [.. rows.Column(name).Values, .. rows.Column(name).Values.Select(value => growth * value)]);
        Variable[] used = [Twice("cost", 1), Twice("outpatient_visits", 1)];
        var found = Productivity.Measure(
            new Sample(used[..inputs], [Twice("discharges", 1.1)]),
            [.. rows.Concat(rows).Select(row => row["id"])],
            [.. rows.Select(_ => "9"), .. rows.Select(_ => "10")],
            new ProductivityOptions { Technology = technology }
        );
        Assert.True(found.Certificate.Converged);
        Assert.All(found.Changes, each =>
            Near.All([1.1, 1, 1.1], [each.Productivity, each.EfficiencyChange, each.TechnicalChange], 1e-4)
        );
    }

    [Theory]
    [InlineData("A,Apr 2020,3,3", "", "two rows in period Apr 2020: A (row 1) and A (row 10)")]
    [InlineData("", "--direction median", "Malmquist's index is radial")]
    [InlineData("", "--noise additive", "--noise needs --technology cnls-d")]
    [InlineData("", "--technology cnls-d --noise additive --index malmquist", "goes with --index")]
    [InlineData("", "--technology cnls-d --reference adjacent", "no adjacent reference")]
    [InlineData("", "--where x=8", "at least 2 rows")]
    public void Mistakes_are_named_by_a_dry_run(string line, string options, string message)
    {
        _scratch.Write("data.csv", Panel + line);
        _scratch.Sddf($"{Command} {options} --dry-run").Refused(message);
    }

    private static double[] Figures(CsvRow row) =>
        [row.Value("productivity"), row.Value("efficiency_change"), row.Value("technical_change")];
}
