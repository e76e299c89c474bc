using Sddf.Estimators.OrTools;
using Sddf.Estimators.Solver.Problems;
using Sddf.Estimators.Studies;

namespace Sddf.Product.Tests;

/// <summary>What cannot be relied on is marked, and what was not computed is not written.</summary>
public sealed class HonestResultTests : IDisposable
{
    private const string Study = "kind: study\ndata: data.csv\ncost: cost\nsignificance: 0\ndirections: input\n";
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void An_ids_rows_share_a_fold_and_the_report_uses_the_users_word()
    {
        static string Line(int i) => $"h{i % 12},{i % 12 * (i % 12) + i / 12 + 1},{i % 12 + 1}\n";
        _scratch.Write("data.csv", "id,cost,y\n" + string.Concat(Enumerable.Range(0, 36).Select(Line)));
        InProcess.Run(_scratch, "s", Study + "outputs: y\nid: id\ncompare: linear\nunit: school");
        var rows = Csv.Read(_scratch["s/observations.csv"]);
        Assert.Equal(12, rows.DistinctBy(row => (row["id"], row["fold"])).Count());
        Assert.Equal(5, rows.DistinctBy(row => row["fold"]).Count());
        Assert.All(Csv.Read(_scratch["s/marginal-costs.csv"]), row => Assert.Equal("", row["flag"]));

        string page = File.ReadAllText(_scratch["s/report.html"]);
        Assert.Contains("The typical school", page);
        Assert.DoesNotContain("hospital", page);
    }

    /// <summary>The two outputs are always equal, so only mixes of equal quartiles lie among the data.</summary>
    [Fact]
    public void Grid_cells_off_the_data_and_costs_below_zero_are_flagged()
    {
        static string Line(int y) => $"{Math.Pow(y, 8)},{y},{y}\n";
        _scratch.Write("data.csv", "cost,a,b\n" + string.Concat(Enumerable.Range(1, 20).Select(Line)));
        InProcess.Run(_scratch, "s", Study + "outputs: a,b\ncompare: linear\nslope_bound: none");
        var cells = Csv.Read(_scratch["s/marginal-costs.csv"]).ToLookup(row => row["estimator"]);
        Assert.Contains(cells["linear"], row => row["cost"] == "");
        Assert.All(cells.SelectMany(rows => rows), row => Assert.Equal(
                row["cost"] == "" ? "impossible"
                    : row["pct_a"] == row["pct_b"] ? ""
                    : "extrapolated",
                row["flag"]
            ));

        var heldOut = Csv.Read(_scratch["s/observations.csv"]).Where(row => row["estimator"] == "linear").ToArray();
        Assert.Equal(
            ("impossible", "", "extrapolated"),
            (heldOut[0]["flag"], heldOut[10]["flag"], heldOut[^1]["flag"])
        );
    }

    /// <summary>The second output is 45% or 55% of the first, so only the ratio 0.5 lies among the data.</summary>
    [Fact]
    public void Ratios_that_no_producer_has_are_flagged()
    {
        static string Line(int a) => $"{400 + a * a},{a},{0.45 * a}\n{400 + a * a},{a},{0.55 * a}\n";
        _scratch.Write("data.csv", "cost,a,b\n" + string.Concat(Enumerable.Range(1, 40).Select(Line)));
        InProcess.Run(_scratch, "s", Study + "outputs: a,b\nratio_outputs: a,b\ncompare: none\nslope_bound: none");
        Assert.Equal(
            ["extrapolated", "extrapolated", "extrapolated", "", "extrapolated", "extrapolated", "extrapolated"],
            Csv.Read(_scratch["s/mpss-by-ratio.csv"]).Select(row => row["flag"])
        );
    }

    /// <summary>The line through costs of 1, 1, 1 and 21 is 6y − 9.</summary>
    [Fact]
    public void A_fitted_or_predicted_cost_below_zero_is_flagged()
    {
        _scratch.Write("data.csv", "cost,y\n1,1\n1,2\n1,3\n21,4\n");
        const string Fit = "fit data.csv --inputs cost --outputs y --direction input --estimator linear-ddf --out f";
        Assert.Contains("zero or less in 1 row.", _scratch.Sddf(Fit).Succeeded().Errors);
        Assert.Contains(
            "1 row is outside the frontier's range",
            _scratch.Sddf("predict f data.csv --out p").Succeeded().Errors
        );
        foreach (string table in new[] { "f/observations.csv", "p/predictions.csv" })
            Assert.Equal(["impossible", "", "", ""], Csv.Read(_scratch[table]).Select(row => row["flag"]));
    }

    /// <summary>Unscaled columns that are 21 orders apart leave the inner fits no digits to work with.</summary>
    [Fact]
    public void One_technology_tells_of_an_inner_fit_that_failed()
    {
        static string Line(int i) => $"{i * i + i * 7 % 5}e12,{i}e-9,{i * 5 % 7 + 1},{"ab"[i % 2]}\n";
        _scratch.Write("data.csv", "cost,y,z,g\n" + string.Concat(Enumerable.Range(1, 12).Select(Line)));
        const string Fit =
            "fit data.csv --inputs cost --outputs y,z --group g --group-direction a:input "
            + "--group-direction b:cost=1,y=1,z=1 --one-technology --out f";
        string? Status() => _scratch.Json("f/summary.json").GetProperty("status").GetString();

        _scratch.Sddf(Fit).Succeeded();
        Assert.Equal("local-optimum", Status());

        var failed = _scratch.Sddf($"{Fit} --scale none");
        Assert.Equal((1, "iteration-limit"), (failed.Exit, Status()));
        Assert.Contains("did not converge", failed.Errors);

        // The search itself ended before its limit of steps.
        Assert.InRange(_scratch.Json("f/summary.json").GetProperty("iterations").GetInt32(), 1, 199);
    }

    [Fact]
    public void A_solver_that_gives_up_early_has_not_run_out_of_time()
    {
        Assert.Equal(Stop.Finished, Glop.StopAfter(TimeSpan.FromSeconds(1), limit: TimeSpan.FromSeconds(60)));
        Assert.Equal(Stop.TimeLimit, Glop.StopAfter(TimeSpan.FromSeconds(59), limit: TimeSpan.FromSeconds(60)));
    }

    /// <summary>Under constant returns, an output so far from zero leaves PDLP no digits to work with.</summary>
    [Fact]
    public void PDLP_says_when_it_failed_with_time_to_spare()
    {
        var rows = Enumerable.Range(1, 12).Select(i => $"{i * i + i * 7 % 5},{1_000_000_000_000_000 + i}\n");
        _scratch.Write("data.csv", $"cost,y\n{string.Concat(rows)}");
        var failed = _scratch.Sddf(
            "fit data.csv --inputs cost --outputs y --returns constant --solver or-tools --out f"
        );
        Assert.Equal(
            (1, "numerical-failure"),
            (failed.Exit, _scratch.Json("f/summary.json").GetProperty("status").GetString())
        );
        Assert.Contains("its status is numerical-failure", failed.Errors);
    }

    [Fact]
    public void A_fit_that_found_nothing_writes_no_residuals()
    {
        _scratch.Write("data.csv", Scratch.Panel(300));
        var late = _scratch.Sddf(
            "fit data.csv --inputs cost --outputs discharges,outpatient_visits --estimator quantile --tau 0.5 "
                + "--solver or-tools --time-limit 0.001 --out f"
        );
        Assert.Equal((1, "time-limit"), (late.Exit, _scratch.Json("f/summary.json").GetProperty("status").GetString()));
        Assert.Contains("no residuals", late.Errors);
        Assert.All(Csv.Read(_scratch["f/observations.csv"]), row => Assert.Equal("", row["residual"]));
        Assert.Equal(2, _scratch.Sddf("predict f data.csv").Exit);
    }

    [Theory]
    [InlineData("/tune", "tuning"), InlineData("/fold", "fit")]
    public void A_study_with_a_fit_that_did_not_converge_fails(string stage, string kind)
    {
        _scratch.Write("data.csv", Scratch.Panel());
        string Spoil(string key, string json) =>
            key.EndsWith(stage, StringComparison.Ordinal)
                ? json.Replace("\"optimal\"", "\"iteration-limit\"").Replace("\"failed\":0", "\"failed\":1")
                : json;
        const string Job = Study + "outputs: discharges\ncompare: none";
        Assert.Null(InProcess.Run(_scratch, "sound", Job).Failure);
        var digest = InProcess.Run(_scratch, "s", Job, Spoil);
        Assert.Contains("did not converge", digest.Failure);
        Assert.Contains(digest.Warnings, warning => warning.Contains(kind) && warning.Contains("did not converge"));
        Assert.Contains("did not converge", File.ReadAllText(_scratch["s/report.html"]));
    }

    /// <summary>Sizes that span 38 orders are beyond a fit of logarithms in double precision.</summary>
    [Fact]
    public void The_command_exits_with_1_when_a_studys_fits_fail()
    {
        static string Line(int i) => $"{1 + i * 7 % 5}e{2 * i},{1 + i * 3 % 4}e{2 * i},{1 + i % 3}e{2 * i}\n";
        _scratch.Write("data.csv", "cost,y,z\n" + string.Concat(Enumerable.Range(0, 20).Select(Line)));
        var failed = _scratch.Sddf(
            "study data.csv --cost cost --outputs y,z --directions input --compare proportional --significance 0 "
                + "--out s"
        );
        Assert.Equal(1, failed.Exit);
        Assert.Contains("of proportional did not converge", failed.Errors);
        Assert.Contains("of proportional did not converge", File.ReadAllText(_scratch["s/report.html"]));
    }

    [Fact]
    public void A_second_job_into_one_folder_is_refused()
    {
        _scratch.Write("data.csv", Scratch.Panel());
        const string Fit = "fit data.csv --inputs cost --outputs discharges --out shared";
        using (var first = _scratch.Start("simulate exp1 --replications 50000000 --threads 1 --out shared/"))
        {
            Command.Until(() => first.Errors.Contains("work items"), "the first job");
            foreach (var second in new[] { _scratch.Sddf(Fit), _scratch.Sddf("simulate exp2 --out shared") })
                Assert.Equal((2, true), (second.Exit, second.Errors.Contains("another sddf command")));
        }
        _scratch.Sddf(Fit).Succeeded();
    }

    /// <summary>Every sample has a cost below zero, so every fit of its logarithm fails.</summary>
    [Fact]
    public void A_direction_with_no_score_is_never_the_best()
    {
        const string Job = """
            kind: simulate
            replications: 3
            experiments:
              - {name: none, technology: line, noise_level: 50, fit_noise: proportional, directions: [pi/4, pi/2]}
            """;
        Assert.DoesNotContain("pi/", InProcess.Run(_scratch, "s", Job).Text);
        Assert.DoesNotContain("class=\"best\"", File.ReadAllText(_scratch["s/report.html"]));
        Assert.Equal([3, 3], Csv.Read(_scratch["s/results.csv"]).Column("failed").Values);
    }

    [Fact]
    public void Two_estimators_are_compared_on_the_rows_that_both_reach()
    {
        var pair = PairedMse.Of([1, 2, double.NegativeInfinity, 3], [2, 4, 100, 1]);
        Assert.Equal((14.0 / 3, 7, 1), (pair.Own, pair.Other, pair.LeftOut));
        Assert.Equal(-7.0 / 3, pair.Excess.Mean, 1e-12);
    }
}
