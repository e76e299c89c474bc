using System.Text.Json;
using Sddf.Jobs;

namespace Sddf.Product.Tests;

/// <summary>What a user gets who names the columns and nothing else.</summary>
public sealed class DefaultTests : IDisposable
{
    private static readonly string Hospitals = $"--id id --outputs {string.Join(',', Csv.HospitalOutputs)}";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("", "proportional", "proportional", "by the proportional estimator.")]
    [InlineData("--effects year --returns constant", "proportional", "proportional", "by the proportional estimator.")]
    [InlineData("--slope-bound none", "cnls-d", "additive", "CNLS-d along the median direction, with additive")]
    [InlineData("--scale unit-cube", "cnls-d", "additive", "CNLS-d along the median direction, with additive")]
    [InlineData("--estimator cnls-d --efficiency moments", "cnls-d", "proportional", "with proportional noise")]
    [InlineData("--scale none --direction input --efficiency moments", "cnls-d", "additive", "with additive noise")]
    [InlineData("--bads id", "cnls-d", "additive", "normal direction, with additive noise. The proportional estimator")]
    public void The_options_decide_the_model_and_the_first_line_names_it(
        string options,
        string estimator,
        string noise,
        string words
    )
    {
        _scratch.Write("data.csv", Scratch.Panel());
        var done = _scratch
            .Sddf($"fit data.csv --inputs cost --outputs discharges,outpatient_visits {options} --out f")
            .Succeeded();
        Assert.Contains(words, done.Output.Split('\n')[0]);
        Assert.Equal(
            (estimator, noise),
            (Summary().GetProperty("estimator").ToString(), Summary().GetProperty("noise").ToString())
        );
    }

    [Theory]
    [InlineData("kind: fit\nefficiency: moments", "estimator: cnls-d|noise: additive")]
    [InlineData("kind: study", "bootstrap: 0|compare: shrunk,linear,quadratic,kernel,proportional,translog")]
    public void A_job_of_version_1_keeps_its_model(string job, string lines)
    {
        string columns = job.Contains("fit") ? "\noutputs: [y]" : "";
        string[] Written(string version) => JobFile.Write(JobFile.Parse("job", version + job + columns)).Split('\n');
        Assert.All(lines.Split('|'), line => Assert.Contains(line, Written("format_version: 1\n")));
        Assert.All(lines.Split('|'), line => Assert.DoesNotContain(line, Written("")));
    }

    [Fact]
    public void Efficiency_on_California_gives_no_impossible_figure()
    {
        var done = _scratch
            .Sddf($"fit {Hospitals} --inputs cost --where year=2023 --efficiency moments --out f", RealFiles.California)
            .Succeeded();
        _scratch.Sddf("predict f --where year=2024 --out p", RealFiles.California).Succeeded();

        Assert.DoesNotContain("warning", done.Errors);
        Assert.All(Csv.California("2023").Zip(Csv.Read(_scratch["f/observations.csv"])), row =>
            Assert.InRange(row.Second.Value("excess_cost"), 0, row.First.Value("cost"))
        );
        Assert.All(Csv.Read(_scratch["p/predictions.csv"]), row => Assert.True(row.Value("cost") > 1e6));
    }

    [Fact]
    public void An_additive_fit_leaves_its_impossible_figures_empty_and_flags_them()
    {
        string additive = "--estimator cnls-d --noise additive --efficiency moments";
        var done = _scratch
            .Sddf($"fit {Hospitals} --inputs cost --where year=2023 {additive} --out f", RealFiles.California)
            .Succeeded();
        _scratch.Sddf("predict f --where year=2024 --out p", RealFiles.California).Succeeded();

        Assert.DoesNotContain("Inefficiency accounts", done.Output);
        foreach (var (file, column) in new[] { ("f/observations.csv", "excess_cost"), ("p/predictions.csv", "cost") })
        {
            var byEmptiness = Csv.Read(_scratch[file]).ToLookup(row => row[column] == "");
            Assert.InRange(byEmptiness[true].Count(), 50, 250);
            Assert.All(byEmptiness[true], row => Assert.Equal("impossible", row["flag"]));
            Assert.All(byEmptiness[false], row => Assert.True(row.Value(column) >= 0));
        }
    }

    [Fact]
    public void Intervals_cover_held_out_hospitals_and_means_add_up()
    {
        List<(CsvRow Row, CsvRow Predicted)> heldOut = [];
        foreach (string fold in Csv.California("2023").Select(row => row["fold"]).Distinct())
        {
            _scratch
                .Sddf($"fit {Hospitals} --inputs cost --by year --where fold!={fold} --out f", RealFiles.California)
                .Succeeded();
            foreach (int year in new[] { 2022, 2023, 2024 })
            {
                _scratch
                    .Sddf(
                        $"predict f/models/{year - 2021}.json --where year={year} --where fold={fold} --out p",
                        RealFiles.California
                    )
                    .Succeeded();
                heldOut.AddRange(
                    Csv.California($"{year}")
                        .Where(row => row["fold"] == fold)
                        .Zip(Csv.Read(_scratch["p/predictions.csv"]))
                );
            }
        }

        bool IsCovered((CsvRow Row, CsvRow Predicted) pair) =>
            pair.Predicted.Value("cost_low") <= pair.Row.Value("cost")
            && pair.Row.Value("cost") <= pair.Predicted.Value("cost_high");
        Assert.InRange(heldOut.Count(IsCovered) / (double)heldOut.Count, 0.87, 0.93);
        Near.Relative(
            heldOut.Sum(pair => pair.Row.Value("cost")),
            heldOut.Sum(pair => pair.Predicted.Value("mean_cost")),
            0.02
        );
    }

    [Theory]
    [InlineData(""), InlineData("--noise proportional"), InlineData("--noise additive")]
    public void Fitted_values_are_in_each_rows_own_context(string options)
    {
        _scratch
            .Sddf(
                $"fit --inputs TOTEX --outputs Energy,Length,Customers --context PerUndGr {options} --out f",
                RealFiles.Finland
            )
            .Succeeded();
        _scratch.Sddf("predict f --out p", RealFiles.Finland).Succeeded();
        double[] Logs(string file) =>
            [
                .. Csv.Read(_scratch[file])
                    .Where(row => row["fitted_TOTEX"] != "")
                    .Select(row => Math.Log(row.Value("fitted_TOTEX"))),
            ];
        Near.All(Logs("p/predictions.csv"), Logs("f/observations.csv"), 1e-4);
    }

    [Theory]
    [InlineData(""), InlineData("--id id")]
    public void A_regressions_tests_of_numbers_and_words_are_those_of_statsmodels(string id)
    {
        const string Script = """
            import json, sys, numpy as np, pandas as pd, statsmodels.formula.api as smf
            rows = pd.read_csv(sys.argv[1]).assign(a=lambda t: np.log(t.discharges), b=lambda t: np.log(t.visits))
            errors = dict(cov_type="cluster", cov_kwds={"groups": rows.id}, use_t=True) if sys.argv[2] else {}
            fit = smf.ols("np.log(cost) ~ a * b + I(a * a) + I(b * b) + share + kind + C(year)", rows).fit(**errors)
            names = ["share", "kind[T.private]", "kind[T.public]", "C(year)[T.2023]", "C(year)[T.2024]"]
            kinds = np.eye(len(fit.params))[fit.params.index.isin(names[1:3])]
            joint = float(fit.f_test(kinds).pvalue)
            ends = fit.conf_int(0.1)
            terms = [[fit.params[n], fit.bse[n], ends[0][n], ends[1][n], fit.pvalues[n]] for n in names]
            print(json.dumps(terms + [[joint]]))
            """;
        string[] kinds = ["charity", "private", "public"];
        var rows = Csv.Shared("data/california-hospitals.csv")
            .Select(row =>
                $"{row["id"]},{row["year"]},{row["cost"]},{row["discharges"]},{row["outpatient_visits"]},"
                + $"{row.Value("inpatient_surgeries") / row.Value("discharges")},{kinds[(int)row.Value("id") % 3]}\n"
            );
        _scratch.Write("data.csv", "id,year,cost,discharges,visits,share,kind\n" + string.Concat(rows));
        var theirs = JsonSerializer.Deserialize<double[][]>(
            Needs.Python("statsmodels", Script, _scratch["data.csv"], id)
        )!;

        _scratch
            .Sddf(
                $"fit data.csv --inputs cost --outputs discharges,visits --estimator translog {id} "
                    + "--context share,kind --effects year --out f"
            )
            .Succeeded();

        var ours = Summary().GetProperty("coefficients");
        string[] keys = ["estimate", "se", "low", "high", "p_value"];
        Near.All(
            theirs[..^1].SelectMany(term => term),
            ours.EnumerateArray().SelectMany(term => keys.Select(key => term.GetProperty(key).GetDouble())),
            1e-7
        );
        Assert.Equal(theirs[^1][0], ours[1].GetProperty("joint_p_value").GetDouble(), 1e-7);

        _scratch.Sddf("predict f data.csv --out p").Succeeded();
        Near.Relative(
            Csv.Read(_scratch["f/observations.csv"])[^1].Value("fitted_cost"),
            Csv.Read(_scratch["p/predictions.csv"])[^1].Value("cost"),
            1e-9
        );
    }

    [Fact]
    public void An_effect_that_rests_on_one_producer_has_no_standard_error()
    {
        _scratch
            .Sddf(
                $"fit {Hospitals} --inputs cost --where id<106100000 --effects id,year --estimator linear --out f",
                RealFiles.California
            )
            .Succeeded();
        Assert.All(Summary().GetProperty("coefficients").EnumerateArray(), term =>
            Assert.Equal(
                term.GetProperty("name").ToString().StartsWith("id=", StringComparison.Ordinal),
                term.GetProperty("se").ValueKind == JsonValueKind.Null
            )
        );
    }

    [Theory]
    [InlineData("proportional"), InlineData("none")]
    public void The_recommended_estimator_alone_has_intervals_and_the_findings_show_them(string compare)
    {
        var done = _scratch
            .Sddf(
                $"study {Hospitals} --cost cost --where year=2023 --where id<106200000 "
                    + $"--slope-bound 1 --significance 0 --compare {compare} --out s",
                RealFiles.California
            )
            .Succeeded();
        var best = Csv.Read(_scratch["s/scores.csv"]).Single(row => row["recommended"] == "true");
        Assert.Equal(
            [(best["estimator"], best["direction"])],
            Csv.Read(_scratch["s/intervals.csv"]).Select(row => (row["estimator"], row["direction"])).Distinct()
        );
        Assert.Matches(@"expected to cost [^(]+\(.+ to .+\)\.", done.Output);
    }

    [Theory]
    [InlineData(""), InlineData("--technology cnls-d")]
    public void Technical_change_comes_from_the_stochastic_fit_with_its_interval(string technology)
    {
        var done = _scratch
            .Sddf($"productivity --id Country --by Year --inputs HRSN,CPNK --outputs VALK {technology}", RealFiles.Oecd)
            .Succeeded();
        Assert.Matches(@"technical change over that time was \S+ \(90% interval", done.Output);
        Assert.DoesNotContain("the frontier's own shift", done.Output);
    }

    /// <summary>The sample's prices rise by 6.0% and then 6.6%, and nothing else changes.</summary>
    [Fact]
    public void The_samples_true_technical_change_is_found() =>
        Assert.Matches(
            @"technical change over that time was -11\.\d%",
            _scratch.Sddf("productivity").Succeeded().Output
        );

    private JsonElement Summary() => _scratch.Json("f/summary.json");
}
