using Sddf.Estimators.Studies;

namespace Sddf.Product.Tests;

public sealed class StudyCommandTests : IDisposable
{
    private const string Study = "study data.csv --id id --by year --cost cost --outputs discharges,outpatient_visits";
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_California_study_matches_the_reference_and_says_that_a_line_predicts_better()
    {
        _scratch
            .Sddf(
                $"study --id id --by year --cost cost --outputs {string.Join(',', Csv.HospitalOutputs)} "
                    + "--fold-column fold --slope-bound 0.5 --out s",
                RealFiles.California
            )
            .Succeeded();
        var scores = Csv.Read(_scratch["s/scores.csv"])
            .ToDictionary(row => (row["period"], row["estimator"], row["direction"]));
        Assert.All(Csv.Shared("reference/study-scores.csv"), row =>
            Near.Relative(
                row.Value("cost_mse"),
                scores[(row["period"], row["estimator"], row["direction"])].Value("cost_mse"),
                1e-3
            )
        );
        Assert.Equal(
            (24 * 81, 8 * 913, 12),
            (
                Csv.Read(_scratch["s/mpss.csv"]).Length,
                Csv.Read(_scratch["s/observations.csv"]).Length,
                Csv.Read(_scratch["s/significance.csv"]).Length
            )
        );
        Assert.Contains(
            "a straight line predicts cost better than CNLS-d median: cost MSE ×1000 of 2.13 against 2.60",
            _scratch.Prose("s/report.html")
        );
    }

    [Fact]
    public void The_uncleaned_file_runs_with_its_warnings()
    {
        string errors = _scratch
            .Sddf(
                $"study --id id --by year --cost cost --outputs {string.Join(',', Csv.HospitalOutputs)} "
                    + "--directions median --slope-bound 1 --significance 0 --out s",
                Needs.Shared("data/california-hospitals-uncleaned.csv")
            )
            .Succeeded()
            .Errors;
        Assert.Contains("repeated within a period", errors);

        // Its two rows of $11 billion with no discharges move no figure of the typical hospital.
        Assert.DoesNotContain("outlier", errors);
        Assert.All(Csv.Read(_scratch["s/fits.csv"]), fit => Assert.Equal("optimal", fit["status"]));
        Assert.All(Csv.Read(_scratch["s/scores.csv"]), score => Assert.InRange(score.Value("cost_mse"), 0, 1));
    }

    [Fact]
    public void Killed_interrupted_or_damaged_a_study_resumes_to_the_same_bytes()
    {
        _scratch.Write("data.csv", Scratch.Panel(240));
        _scratch.Write("b/notes.txt", "mine");
        _scratch.Write("a/notes.txt", "mine");
        string[] Items() =>
            Directory.Exists(_scratch["b/.sddf/results"])
                ?
                [
                    .. Directory
                        .GetFiles(_scratch["b/.sddf/results"], "*", SearchOption.AllDirectories)
                        .Where(path => !Path.HasExtension(path)),
                ]
                : [];
        using var beside = _scratch.Start($"{Study} --threads 1 --out a");
        using (var killed = _scratch.Start($"{Study} --threads 1 --out b"))
            Command.Until(() => Items().Length > 10, "some work items");
        using (var interrupted = _scratch.Start($"{Study} --threads 1 --out b"))
        {
            int before = Items().Length;
            Command.Until(() => Items().Length > before + 10, "more work items");
            interrupted.Signal("TERM");
            Assert.Equal(130, interrupted.Wait().Exit);
        }
        Assert.False(File.Exists(_scratch["b/scores.csv"]));
        var kept = Items().Order().Skip(2).ToDictionary(path => path, File.GetLastWriteTimeUtc);
        string[] damaged = [.. Items().Order().Take(2)];
        File.WriteAllBytes(damaged[0], File.ReadAllBytes(damaged[0])[..^20]);
        File.WriteAllText(damaged[1], File.ReadAllText(damaged[1]).Replace("0.0", "0.9"));

        _scratch.Sddf($"{Study} --out b").Succeeded();
        beside.Wait().Succeeded();
        Scratch.AssertSameFiles(_scratch["a"], _scratch["b"]);
        Assert.All(kept, item => Assert.Equal(item.Value, File.GetLastWriteTimeUtc(item.Key)));
    }

    [Fact]
    public void A_work_item_that_keeps_failing_is_named_and_all_else_is_kept()
    {
        _scratch.Sddf("simulate exp2 --out a").Succeeded();
        string item = Directory
            .GetFiles(_scratch["a/.sddf/results"], "0-100", SearchOption.AllDirectories)
            .Order()
            .First();
        Directory.CreateDirectory(item.Replace(_scratch["a"], _scratch["b"]));
        var failed = _scratch.Sddf("simulate exp2 --out b");
        Assert.Equal((1, false), (failed.Exit, File.Exists(_scratch["b/results.csv"])));
        Assert.Contains("Work item case-0/block/0-100 (exp2 noise=0) was given up: ", failed.Errors);

        Directory.Delete(item.Replace(_scratch["a"], _scratch["b"]));
        _scratch.Sddf("simulate exp2 --out b").Succeeded();
        Assert.Equal(8, _scratch.Json("b/run.json").GetProperty("reused").GetInt32());
        Scratch.AssertSameFiles(_scratch["a"], _scratch["b"]);
    }

    [Fact]
    public void A_runs_job_file_repeats_it_and_a_later_run_clears_only_its_own_leftovers()
    {
        _scratch.Write("data.csv", Scratch.Panel());
        _scratch
            .Sddf($"{Study} --bootstrap 20 --efficiency moments --directions median,cost=1,discharges=1 --out a")
            .Succeeded();
        _scratch.Sddf("run a/job.yaml --out b").Succeeded();
        Scratch.AssertSameFiles(_scratch["a"], _scratch["b"]);
        AssertIntervalsAndScoresAreTheLibrarys(_scratch["b"]);

        _scratch.Write("a/efficiency.csv", "edited by hand");
        _scratch.Sddf($"{Study} --compare none --significance 0 --bootstrap 0 --out a").Succeeded();
        Assert.Equal(
            (false, true),
            (File.Exists(_scratch["a/intervals.csv"]), File.Exists(_scratch["a/efficiency.csv"]))
        );
    }

    [Fact]
    public void The_search_writes_its_directions_and_bands()
    {
        _scratch.Write("data.csv", Scratch.Panel());
        Assert.Contains(
            "The median rule ranks",
            _scratch.Sddf($"{Study.Replace("study", "directions")} --count 30 --out d").Succeeded().Output
        );
        Assert.Equal(
            (60, 2 * 9 * 4),
            (Csv.Read(_scratch["d/directions.csv"]).Length, Csv.Read(_scratch["d/direction-bands.csv"]).Length)
        );
    }

    [Fact]
    public void A_fit_as_a_job_gives_the_commands_results()
    {
        _scratch.Write("jobs/data.csv", Scratch.Panel());
        _scratch
            .Sddf(
                "run --out job",
                _scratch.Write(
                    "jobs/fit.yaml",
                    "kind: fit\ndata: data.csv\ninputs: cost\noutputs: [discharges]\nestimator: dea"
                )
            )
            .Succeeded();
        _scratch.Sddf("fit jobs/data.csv --inputs cost --outputs discharges --estimator dea --out command").Succeeded();
        Assert.Equal(
            File.ReadAllText(_scratch["command/observations.csv"]),
            File.ReadAllText(_scratch["job/observations.csv"])
        );
    }

    /// <summary>The typed direction of 2023, whose rows come neither first nor last in the files.</summary>
    private static void AssertIntervalsAndScoresAreTheLibrarys(string folder)
    {
        const string Typed = "cost=1,discharges=1";
        CsvRow[] data = [.. Csv.Parse(Scratch.Panel()).Where(row => row["year"] == "2023")];
        var options = new StudyOptions
        {
            Directions = [Direction.Parse(Typed)],
            Compare = [],
            Significance = 0,
            Bootstrap = 20,
            Efficiency = EfficiencyMethod.Moments,
        };
        var expected = CostStudy.Run(data.ToSample(["cost"], ["discharges", "outpatient_visits"]), options).Estimators[
            0
        ];
        CsvRow[] Rows(string table) =>
            [
                .. Csv.Read(Path.Combine(folder, table))
                    .Where(row => row["period"] == "2023" && row["direction"] == Typed),
            ];

        var intervals = Rows("intervals.csv");
        Assert.Equal(
            ["cost", "mc_discharges", "mc_outpatient_visits", "mpss_cost"],
            intervals[..4].Select(row => row["quantity"])
        );
        Assert.Equal(expected.Intervals!.Low.SelectMany(point => point), intervals.Column("low").Values);
        Assert.Equal(expected.Intervals.High.SelectMany(point => point), intervals.Column("high").Values);
        Assert.All(intervals, row => Assert.True(row.Value("low") <= row.Value("estimate")));
        Assert.All(intervals, row => Assert.True(row.Value("estimate") < row.Value("high")));

        var scores = Rows("efficiency.csv");
        Assert.Equal(data.Select(row => row["id"]), scores.Select(row => row["id"]));
        Assert.Equal(expected.Efficiency!.Scores, scores.Column("inefficiency").Values);
        Assert.All(scores, row => Assert.Equal(expected.Efficiency.SigmaV, row.Value("sigma_v")));
    }
}
