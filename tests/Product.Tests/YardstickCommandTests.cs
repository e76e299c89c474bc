using System.Text.Json;

namespace Sddf.Product.Tests;

/// <summary>
/// Stochastic frontiers, the steps that follow DEA, and the slacks-based measure, as a user runs them.
/// </summary>
public sealed class YardstickCommandTests : IDisposable
{
    private const string Networks = "--inputs OPEX,CAPEX --outputs Energy,Length,Customers";
    private const string Hospitals =
        "--id id --outputs discharges,outpatient_visits,inpatient_surgeries,outpatient_surgeries";

    private readonly Scratch _scratch = new();

    private JsonElement Summary => _scratch.Json("f/summary.json");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_persistent_frontier_writes_its_likelihood_and_a_model_that_gives_its_costs()
    {
        var run = _scratch
            .Sddf(
                $"fit --inputs cost {Hospitals} --estimator sfa --form cobb-douglas --persistent --out f",
                RealFiles.California
            )
            .Succeeded();
        Assert.DoesNotContain("warning", run.Errors);
        Assert.Contains("test of no inefficiency gives p < 0.001", run.Output);
        var expected = Csv.Shared("reference/sfa-fits.csv").Single(row => row["case"] == "california-pitt-lee-cd");
        Assert.Equal(expected.Value("loglik"), Summary.GetProperty("log_likelihood").GetDouble(), 1e-6);
        foreach (string sigma in (string[])["sigma_u", "sigma_v"])
            Assert.Equal(expected.Value(sigma), Summary.GetProperty(sigma).GetDouble(), 1e-6);

        _scratch.Sddf("predict f --out p", RealFiles.California).Succeeded();
        var rows = Csv.Read(_scratch["f/observations.csv"]);
        Assert.All(rows.GroupBy(row => row["id"]), own => Assert.Single(own.DistinctBy(row => row["efficiency"])));
        foreach (var (row, predicted) in rows.Zip(Csv.Read(_scratch["p/predictions.csv"])))
        {
            Assert.InRange(row.Value("efficiency"), row.Value("efficiency_low"), row.Value("efficiency_high"));
            Near.Relative(row.Value("fitted_cost"), predicted.Value("cost"), 1e-9);
        }
    }

    [Fact]
    public void A_study_shows_the_stochastic_frontier_beside_its_own_efficiencies()
    {
        const string Quick =
            "--directions median --slope-bound none --compare proportional --bootstrap 0 --significance 0";
        var run = _scratch
            .Sddf(
                $"study --cost cost {Hospitals} --where year=2023 --efficiency moments {Quick} --out s",
                RealFiles.California
            )
            .Succeeded();
        _scratch
            .Sddf($"fit --inputs cost {Hospitals} --where year=2023 --estimator sfa --out f", RealFiles.California)
            .Succeeded();
        var units = Csv.Read(_scratch["s/units.csv"]);
        Near.All(
            Csv.Read(_scratch["f/observations.csv"]).Column("efficiency").Values,
            units.Column("sfa_efficiency").Values,
            1e-9
        );

        double correlation = MathNet.Numerics.Statistics.Correlation.Spearman(
            units.Column("efficiency").Values,
            units.Column("sfa_efficiency").Values
        );
        var lines = Csv.Read(_scratch["s/efficiency.csv"]).ToLookup(row => row["estimator"]);
        Assert.Equal(units.Length, lines["sfa"].Count());
        Assert.Equal(correlation, lines["proportional"].First().Value("rank_correlation_with_sfa"), 1e-12);
        Assert.Contains($"rank correlation of {correlation:F2}", run.Output);
    }

    [Fact]
    public void DEAs_steps_write_the_same_bytes_on_any_threads_and_from_a_job_file()
    {
        WritePriced();
        _scratch
            .Sddf(
                $"fit priced.csv {Networks} --estimator dea --bootstrap 200 --context PerUndGr --prices one,two "
                    + "--threads 1 --out f"
            )
            .Succeeded();
        _scratch.Write(
            "job.yaml",
            """
            kind: fit
            data: priced.csv
            inputs: [OPEX, CAPEX]
            outputs: [Energy, Length, Customers]
            estimator: dea
            bootstrap: 200
            context: [PerUndGr]
            prices: [one, two]
            """
        );
        _scratch.Sddf("run job.yaml --threads 2 --out j").Succeeded();
        Assert.Equal(
            File.ReadAllText(_scratch["f/observations.csv"]),
            File.ReadAllText(_scratch["j/observations.csv"])
        );

        foreach (var row in Csv.Read(_scratch["f/observations.csv"]))
        {
            Assert.InRange(row.Value("bias_corrected"), row.Value("efficiency_low"), row.Value("efficiency"));
            Near.Relative(row.Value("minimum_cost"), row.Value("optimal_OPEX") + 2 * row.Value("optimal_CAPEX"), 1e-12);
            Near.Relative(
                row.Value("cost_efficiency"),
                row.Value("efficiency") * row.Value("allocative_efficiency"),
                1e-9
            );
            Near.Relative(row.Value("target_OPEX"), row.Value("fitted_OPEX") - row.Value("slack_OPEX"), 1e-12);
        }
        var terms = Summary.GetProperty("coefficients").EnumerateArray();
        Near.All(
            Csv.Shared("reference/second-stage.csv").Column("estimate").Values,
            terms.Select(term => term.GetProperty("estimate").GetDouble()),
            1e-3
        );
    }

    [Fact]
    public void A_slacks_based_model_scores_rows_as_its_fit_did()
    {
        WritePriced();
        _scratch.Sddf($"fit priced.csv {Networks} --estimator sbm --returns decreasing --out f").Succeeded();
        _scratch.Sddf("predict f priced.csv --out p").Succeeded();
        Near.All(
            Csv.Read(_scratch["f/observations.csv"]).Column("efficiency").Values,
            Csv.Read(_scratch["p/predictions.csv"]).Column("efficiency").Values,
            1e-8
        );
        Assert.NotEmpty(Csv.Read(_scratch["f/peers.csv"]));
    }

    [Fact]
    public void Productivity_by_slacks_has_the_efficiency_change_of_each_periods_fit()
    {
        const string Countries = "--id Country --by Year --inputs HRSN,CPNK --outputs VALK --bads GHG";
        _scratch.Sddf($"productivity {Countries} --technology sbm --out m", RealFiles.Oecd).Succeeded();
        _scratch.Sddf($"fit {Countries} --estimator sbm --returns constant --out f", RealFiles.Oecd).Succeeded();
        var scores = Csv.Read(_scratch["f/observations.csv"])
            .ToDictionary(row => (row["id"], row["period"]), row => row.Value("efficiency"));
        foreach (var row in Csv.Read(_scratch["m/productivity.csv"]))
        {
            Near.Relative(
                scores[(row["id"], row["to"])] / scores[(row["id"], row["from"])],
                row.Value("efficiency_change"),
                1e-8
            );
        }
    }

    [Theory]
    [InlineData("--estimator sbm --bads PerUndGr0", "share of PerUndGr0, which is 0 in row 1")]
    [InlineData("--estimator sbm --direction own", "takes no --direction")]
    [InlineData("--estimator dea --prices one", "a price for each of the 2 inputs")]
    [InlineData("--estimator dea --prices one,PerUndGr0", "'PerUndGr0' is 0 in row 1")]
    [InlineData("--estimator dea --bootstrap 5", "it takes 20 to")]
    [InlineData("--estimator dea --bootstrap 200 --direction equal", "along each row's own values")]
    [InlineData("--estimator dea --bootstrap 200 --super", "does not support super-efficiency")]
    [InlineData("--bootstrap 200", "needs --estimator dea"), InlineData("--form translog", "needs --estimator sfa")]
    [InlineData("--returns increasing", "does not support increasing returns")]
    [InlineData("--estimator sfa --persistent", "needs --id")]
    [InlineData("--estimator sfa --persistent --id TOTEX --where TOTEX>20000", "ids that have several rows")]
    public void What_does_not_go_together_is_refused(string options, string message)
    {
        WritePriced();
        _scratch.Sddf($"fit priced.csv {Networks} {options} --out f").Refused(message);
    }

    private void WritePriced()
    {
        var lines = File.ReadLines(RealFiles.Finland);
        _scratch.Write(
            "priced.csv",
            string.Concat(lines.Select((line, at) => $"{line},{(at == 0 ? "one,two,PerUndGr0" : $"1,2,{at - 1}")}\n"))
        );
    }
}
