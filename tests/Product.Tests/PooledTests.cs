namespace Sddf.Product.Tests;

/// <summary>A synthetic panel of the same 40 hospitals in three years, whose costs rise with a known index.</summary>
public sealed class PooledTests : IDisposable
{
    private const string Fit = "--id id --inputs cost --outputs discharges,visits --direction input";
    private const string Study = """
        kind: study
        data: data.csv
        id: id
        by: year
        cost: cost
        outputs: [discharges, visits]
        directions: [median]
        slope_bound: 4

        """;

    private static readonly (string Year, double Index)[] Years = [("9", 1), ("10", 1.1), ("11", 1.32)];
    private readonly Scratch _scratch = new();

    public PooledTests()
    {
        var lines =
            from year in Years
            from row in Csv.Parse(Scratch.Panel(40))
            select $"{row["id"]},{year.Year},{row.Value("cost") * year.Index},{row["discharges"]},"
                + $"{row["outpatient_visits"]},{year.Index},{(row.Number + year.Year.Length) % 4}\n";
        _scratch.Write("data.csv", "id,year,cost,discharges,visits,index,fold\n" + string.Concat(lines));
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Effects_find_the_index_and_predict_gives_each_row_its_own()
    {
        _scratch.Sddf($"fit data.csv {Fit} --noise proportional --effects year --out fit").Succeeded();
        var effects = _scratch.Json("fit/summary.json").GetProperty("coefficients").EnumerateArray().ToArray();
        Assert.Equal(["year=10", "year=11"], effects.Select(effect => effect.GetProperty("name").GetString()));
        Near.All(
            [Math.Log(1.1), Math.Log(1.32)],
            effects.Select(each => each.GetProperty("estimate").GetDouble()),
            1e-6
        );

        // Each hospital errs alike in every year, so its rows leave no doubt of the effects.
        Assert.All(effects, effect => Assert.InRange(effect.GetProperty("se").GetDouble(), 0, 1e-6));

        _scratch.Write("new.csv", "year,cost,discharges,visits\n9,3e7,4000,9000\n11,3e7,4000,9000\n12,3e7,4000,9000\n");
        var outcome = _scratch.Sddf("predict fit new.csv --out new").Succeeded();
        Assert.Contains("no effect for 1 value of 'year', such as '12'", outcome.Errors);
        var costs = Csv.Read(_scratch["new/predictions.csv"]).Column("cost").Values;
        Near.All([1.32, Math.Cbrt(1.1 * 1.32)], [costs[1] / costs[0], costs[2] / costs[0]], 1e-6);
    }

    [Fact]
    public void A_deflator_leaves_no_effect_and_stays_with_the_model()
    {
        _scratch.Sddf($"fit data.csv {Fit} --deflator index --effects year --out fit").Succeeded();
        var effects = _scratch.Json("fit/summary.json").GetProperty("coefficients").EnumerateArray();
        Near.All([0, 0], effects.Select(effect => effect.GetProperty("estimate").GetDouble()), 1e-6);

        _scratch.Sddf("predict fit data.csv --out again").Succeeded();
        Near.All(
            Csv.Read(_scratch["fit/observations.csv"]).Column("residual").Values,
            Csv.Read(_scratch["again/predictions.csv"]).Column("distance").Values,
            1e-6
        );
    }

    [Fact]
    public void A_pooled_study_has_rows_for_each_period_and_marginal_costs_that_follow_the_index()
    {
        InProcess.Run(_scratch, "out", Study + "pool: true\nbootstrap: 20\nefficiency: moments\nsignificance: 19");
        CsvRow[] Table(string name) => Csv.Read(_scratch[$"out/{name}.csv"]);
        string[] tables = ["scores", "marginal-costs", "mpss", "intervals", "units", "efficiency", "significance"];
        Assert.All(tables, name =>
            Assert.Equal(["9", "10", "11"], Table(name).Select(row => row["period"]).Distinct())
        );
        Assert.Single(Table("scores").Where(row => row["recommended"] == "true").DistinctBy(row => row["estimator"]));
        Assert.All(Table("observations").GroupBy(row => row["id"]), rows =>
            Assert.Single(rows.DistinctBy(row => row["fold"]))
        );

        var effects = Table("effects").ToLookup(row => row["estimator"], row => row.Value("estimate"));
        Assert.Equal(6, effects.Count);
        Assert.All(effects, each => Assert.InRange(each.Last() / each.First(), 2.5, 3.5));
        Near.All([Math.Log(1.1), Math.Log(1.32)], effects["proportional"], 1e-6);

        var costs = Table("marginal-costs")
            .Where(row => row["estimator"] == "proportional")
            .ToLookup(row => row["period"], row => row.Value("mc_discharges"));
        Assert.All(costs["9"].Zip(costs["11"]), pair => Near.Relative(1.32 * pair.First, pair.Second, 1e-6));
    }

    [Fact]
    public void Folds_that_split_an_id_are_warned_of()
    {
        var digest = InProcess.Run(
            _scratch,
            "out",
            Study + "pool: true\nfold_column: fold\ncompare: none\nsignificance: 0"
        );
        Assert.Contains(digest.Warnings, warning => warning.Contains("puts 40 ids in more than one fold"));
    }

    [Theory]
    [InlineData("study data.csv --cost cost --outputs visits --by year --pool", "--pool needs --by")]
    [InlineData("study data.csv --cost cost --outputs visits --id id --by year --pool --where year=9", "it has 1")]
    [InlineData("study data.csv --cost cost --outputs visits --deflator fold", "'fold' is 0 in row 3")]
    [InlineData("fit data.csv --inputs cost,visits --outputs discharges --deflator index", "exactly one input")]
    [InlineData($"fit data.csv {Fit} --deflator cost", "is the cost itself")]
    [InlineData($"fit data.csv {Fit} --effects year --where year=9", "values of 'year', and it has 1")]
    [InlineData($"fit data.csv {Fit} --effects year --by year", "Give one of them")]
    [InlineData($"fit data.csv {Fit} --effects year --context index", "'year=11' is constant, or follows from")]
    public void Mistakes_are_named(string command, string message)
    {
        _scratch.Sddf(command).Refused(message);
    }
}
