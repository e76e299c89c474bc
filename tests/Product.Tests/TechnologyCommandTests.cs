namespace Sddf.Product.Tests;

/// <summary>
/// Studies with several inputs or with prices, and the what-ifs and mergers that follow from a model.
/// </summary>
public sealed class TechnologyCommandTests : IDisposable
{
    private const string Quick = "--slope-bound none --compare proportional,translog,linear --out s";
    private const string Networks = "--inputs OPEX,CAPEX --outputs Energy,Length,Customers";
    private const string Countries = "--id Country --inputs HRSN,CPNK --outputs VALK";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_production_study_speaks_of_output_and_answers_from_the_inputs_alone()
    {
        string said = _scratch
            .Sddf(
                $"study {Countries} --by Year --pool --directions median --efficiency moments {Quick}",
                RealFiles.Oecd
            )
            .Succeeded()
            .Output;
        Assert.Contains("Returns to scale are", said);
        Assert.DoesNotContain("cost", said);
        Assert.DoesNotContain("cost", _scratch.Prose("s/report.html").Replace("cost-double", ""));
        AssertNearTheTranslog();

        var units = Csv.Read(_scratch["s/units.csv"]);
        var data = Csv.Read(RealFiles.Oecd);
        string LineOf(CsvRow row) => $"{row["Country"]},{row["Year"]},{row["HRSN"]},{row["CPNK"]}\n";
        _scratch.Write("if.csv", $"Country,Year,HRSN,CPNK\n{string.Concat(data.Select(LineOf))}");
        _scratch.Sddf("predict s if.csv --out p").Succeeded();
        var predictions = Csv.Read(_scratch["p/predictions.csv"]).ToDictionary(row => row["row"]);
        foreach (var unit in units)
        {
            var predicted = predictions[unit["row"]];
            Near.Relative(unit.Value("expected_output"), predicted.Value("output"), 1e-9);
            Assert.InRange(predicted.Value("output"), predicted.Value("output_low"), predicted.Value("output_high"));
            Assert.True(predicted.Value("forecast") > 0);
            double capital = data[(int)unit.Value("row") - 1].Value("CPNK");
            Near.Relative(
                unit.Value("mp_CPNK") * capital / unit.Value("expected_output"),
                unit.Value("elasticity_CPNK"),
                1e-9
            );
            Near.Relative(
                unit.Value("elasticity_HRSN") + unit.Value("elasticity_CPNK"),
                unit.Value("returns_to_scale"),
                1e-9
            );
            Assert.InRange(unit.Value("returns_to_scale"), 0.5, 1.6);
        }
        var best = units.First(unit => unit["persistent_rank"] == "1");
        Assert.True(best.Value("persistent_gap") > 0 && best.Value("output") > best.Value("expected_output"));
    }

    [Fact]
    public void A_study_of_several_inputs_and_outputs_is_reproduced_by_its_model()
    {
        var run = _scratch.Sddf($"study {Networks} --context PerUndGr --directions median {Quick}", RealFiles.Finland);
        Assert.Contains("One more of PerUndGr changes that by +", run.Succeeded().Output);
        AssertNearTheTranslog();
        Assert.Contains("linear estimator is left out", _scratch.Prose("s/report.html"));

        _scratch.Sddf("predict s --out p", RealFiles.Finland).Succeeded();
        foreach (
            var (unit, predicted) in Csv.Read(_scratch["s/units.csv"]).Zip(Csv.Read(_scratch["p/predictions.csv"]))
        )
        {
            Near.Relative(unit.Value("expected_cost"), predicted.Value("cost"), 1e-9);
            Near.Relative(unit.Value("expected_cost") / unit.Value("cost"), 1 - predicted.Value("distance"), 1e-9);
            Assert.Equal(1, unit.Value("elasticity_OPEX") + unit.Value("elasticity_CAPEX"), 1e-9);
        }
    }

    [Theory]
    [InlineData("OPEX,CAPEX\n3000,4000\n", "Energy,Length,Customers")]
    [InlineData("Energy,Length,Customers\n300,2000,20000\n", "OPEX,CAPEX")]
    public void Either_side_alone_is_completed_to_a_point_of_the_frontier(string given, string missing)
    {
        _scratch.Sddf($"fit {Networks} --out f", RealFiles.Finland).Succeeded();
        _scratch.Write("if.csv", given);
        Assert.Contains("the mix of their means", _scratch.Sddf("predict f if.csv --out p").Succeeded().Errors);
        var row = Assert.Single(Csv.Read(_scratch["p/predictions.csv"]));
        string[] names = missing.Split(',');
        Assert.All(names, name =>
            Assert.InRange(
                row.Value($"fitted_{name}"),
                1.05 * row.Value($"fitted_{name}_low"),
                row.Value($"fitted_{name}_high") / 1.05
            )
        );

        string[] lines = given.Split('\n');
        _scratch.Write(
            "whole.csv",
            $"{lines[0]},{missing}\n{lines[1]},{string.Join(',', names.Select(name => row[$"fitted_{name}"]))}\n"
        );
        _scratch.Sddf("predict f whole.csv --out p").Succeeded();
        Assert.Equal(0, Assert.Single(Csv.Read(_scratch["p/predictions.csv"])).Value("distance"), 1e-8);
    }

    [Fact]
    public void Directions_are_searched_for_a_production_function()
    {
        Assert.Contains(
            "unit of input",
            _scratch
                .Sddf($"directions {Countries} --slope-bound none --count 20 --out d", RealFiles.Oecd)
                .Succeeded()
                .Output
        );
        Assert.Contains(Csv.Read(_scratch["d/direction-bands.csv"]), row => row["quantity"] == "mp_CPNK");
        Assert.All(Csv.Read(_scratch["d/directions.csv"]), row => Assert.InRange(row.Value("g_VALK"), 0, 1));
    }

    /// <summary>Two of the Finnish outputs stand in for prices.</summary>
    [Fact]
    public void A_study_with_prices_gives_their_shares_and_costs_of_degree_one()
    {
        string said = _scratch
            .Sddf($"study --cost TOTEX --outputs Energy --prices Length,Customers {Quick}", RealFiles.Finland)
            .Succeeded()
            .Output;
        Assert.Contains("The prices' shares of cost are", said);
        var shares = Csv.Read(_scratch["s/effects.csv"]).Where(row => row["estimator"] == "proportional").ToArray();
        Assert.Equal(1, shares.Sum(row => row.Value("estimate")), 1e-12);

        _scratch.Write("if.csv", "Energy,Length,Customers\n75,878,4933\n75,1756,9866\n");
        _scratch.Sddf("predict s if.csv --out p").Succeeded();
        double expected = Csv.Read(_scratch["s/units.csv"])[0].Value("expected_cost");
        Near.All([1, 2], Csv.Read(_scratch["p/predictions.csv"]).Select(row => row.Value("cost") / expected), 1e-9);
    }

    [Theory]
    [
        InlineData("--inputs TOTEX --prices Length", "two or more"),
        InlineData("--inputs OPEX,CAPEX --prices Length,Customers", "exactly one input")
    ]
    [
        InlineData("--inputs TOTEX --prices Length,Energy", "another part"),
        InlineData("--inputs TOTEX --prices Length,PerUndGr --direction median", "along cost")
    ]
    [InlineData("--inputs TOTEX --prices Length,Customers --estimator linear", "takes no prices")]
    public void Prices_that_cannot_be_used_are_refused(string options, string message) =>
        _scratch.Sddf($"fit --outputs Energy {options} --out f", RealFiles.Finland).Refused(message);

    [Fact]
    public void Mergers_are_named_by_id_or_by_row_and_flagged_beyond_the_data()
    {
        _scratch.Sddf($"fit {Countries} --where Year=2015 --out f", RealFiles.Oecd).Succeeded();
        _scratch
            .Sddf("merge f --id Country --where Year=2015 --units AUS,AUT,BEL --units USA,DEU --out m", RealFiles.Oecd)
            .Succeeded();
        var mergers = Csv.Read(_scratch["m/mergers.csv"]);
        Assert.Equal(["AUS,AUT,BEL ", "USA,DEU extrapolated"], mergers.Select(row => $"{row["units"]} {row["flag"]}"));
        foreach (var row in mergers)
        {
            Near.Relative(
                row.Value("overall"),
                row.Value("learning") * row.Value("harmony") * row.Value("size"),
                1e-12
            );
            Assert.InRange(row.Value("saving"), row.Value("saving_low"), row.Value("saving_high"));
        }

        _scratch.Sddf("merge f --units 6,12,18 --out m", RealFiles.Oecd).Succeeded();
        Assert.Equal(mergers[0]["saving"], Assert.Single(Csv.Read(_scratch["m/mergers.csv"]))["saving"]);
        _scratch.Sddf("merge f --id Country --units AUS,AUT --out m", RealFiles.Oecd).Refused("Keep one period");
        _scratch.Sddf("merge f --units 1,1 --out m", RealFiles.Oecd).Refused("twice");
        _scratch.Sddf("merge f --units AUS,AUT --out m", RealFiles.Oecd).Refused("give --id");
        _scratch.Sddf("merge f --units 1 --out m", RealFiles.Oecd).Refused("is no merger");
    }

    private void AssertNearTheTranslog()
    {
        var scores = Csv.Read(_scratch["s/scores.csv"]).ToLookup(row => row["estimator"]);
        double LogMse(string estimator) => scores[estimator].Average(row => row.Value("log_mse"));
        Assert.All(scores["proportional"], row => Assert.Equal("true", row["recommended"]));
        Assert.InRange(LogMse("proportional"), 0, 1.1 * LogMse("translog"));
    }
}
