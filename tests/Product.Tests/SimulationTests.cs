using Sddf.Estimators.Simulations;
using Sddf.Estimators.Work;
using Sddf.Jobs;
using Sddf.Jobs.Simulations;

namespace Sddf.Product.Tests;

public sealed class SimulationTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(1), InlineData(2)]
    public void All_429_cells_agree_with_the_independent_run(int seed)
    {
        var reference = Csv.Shared("reference/monte-carlo.csv");
        Simulate("flat", string.Join(',', Paper.Names[..^2]), replications: 1000, seed);
        Simulate("sphere", "exp6", replications: 60, seed);
        var found = Csv.Read(_scratch["flat/results.csv"])
            .Concat(Csv.Read(_scratch["sphere/results.csv"]))
            .ToDictionary(row => (row["experiment"], row["case"], row["direction"]));
        Assert.Equal((429, 429), (reference.Length, found.Count));
        Assert.All(reference, expected =>
        {
            var cell = found[(expected["experiment"], expected["case"], expected["direction"])];
            Assert.Equal(
                expected.Value("mse"),
                cell.Value("mse"),
                4.5 * double.Hypot(expected.Value("se"), cell.Value("se"))
            );
            Assert.Equal((expected.Value("paper"), 0), (cell.Value("paper"), cell.Value("failed")));
        });
    }

    [Fact]
    public void One_technology_never_breaks_shape_and_beats_any_single_direction()
    {
        Simulate("g", "groups", replications: 200);
        var rows = Csv.Read(_scratch["g/groups.csv"]).ToDictionary(row => (row["case"], row["direction"]));
        double Broken(CsvRow row) =>
            row.Header.Where(name => name.StartsWith("broken", StringComparison.Ordinal)).Sum(row.Value);
        Assert.All(rows.Values.Where(row => row["direction"] != "groups"), row =>
            Assert.Equal((0, 0), (Broken(row), row.Value("failed")))
        );
        var paper = rows[("noise=random", "groups")];
        Assert.Equal(0, paper.Value("broken_pairs_within") + paper.Value("broken_triples_within"));
        Near.All(
            [0.07, 0.20],
            [
                paper.Value("broken_pairs_across") / paper.Value("pairs_across"),
                paper.Value("broken_triples_across") / paper.Value("triples_across"),
            ],
            0.04
        );
        Assert.All(["pi/8", "pi/4", "3pi/8"], single =>
            Assert.InRange(
                rows[("noise=groups", "one-technology")].Value("mse"),
                0,
                0.8 * rows[("noise=groups", single)].Value("mse")
            )
        );
    }

    [Fact]
    public void A_replication_is_the_same_whatever_the_blocks_and_the_total()
    {
        var spec = Paper.Job("exp1").Experiments[0];
        var scenario = spec.ScenarioOf("base", spec.Generators().Single().Generator);
        ReplicationMse[] Run(int total, int block)
        {
            var run = new ScenarioRun("case", scenario, seed: 5, total, block);
            return [.. run.Replications(LocalRun.Of([new Experiment("case", run.Stages)]))];
        }
        Assert.Equal(Run(20, 7), Run(50, 3).Where(value => value.Replication <= 20));
    }

    [Fact]
    public void Raising_the_replications_reuses_what_is_done()
    {
        _scratch.Sddf("simulate exp1 --replications 10 --out a").Succeeded();

        // A marker in the stored block can only reach the export if that block is reused.
        string block = Directory.GetFiles(_scratch["a/.sddf/results"], "0-10", SearchOption.AllDirectories).Single();
        double[] values = Storage.Documents.Unseal<double[]>(block, File.ReadAllBytes(block));
        File.WriteAllBytes(block, Storage.Documents.Seal((double[])[42, .. values[1..]]));
        _scratch.Sddf("simulate exp1 --replications 25 --export-replications --out a").Succeeded();
        var exported = Csv.Read(_scratch["a/replications.csv"]);
        Assert.Equal((125, 42, values[1]), (exported.Length, exported[0].Value("mse"), exported[1].Value("mse")));
    }

    [Fact]
    public void A_users_sweep_runs_over_the_product_and_counts_what_fails()
    {
        string job = _scratch.Write(
            "job.yaml",
            """
            kind: simulate
            replications: 12
            export_replications: true
            experiments:
              - name: exp1
                technology: cost
                observations: [40, 80]
                test_points: 2
                noise_level: [0.01, 0.2]
                directions: [median, "1:0:0"]
                frontier: hull
                measure: "1:0:0"
            """
        );
        Assert.StartsWith("96 fits in 4 cases", _scratch.Sddf("run --dry-run", job).Succeeded().Output);
        Assert.False(Directory.Exists(_scratch["out"]));
        string warnings = _scratch.Sddf("run --out a", job).Succeeded().Errors;
        var rows = Csv.Read(_scratch["a/results.csv"]);
        Assert.Equal(("level=0.2 n=80", "1:0:0", ""), (rows[7]["case"], rows[7]["direction"], rows[7]["paper"]));

        // A test point beyond the hull fails its replication, which the export shows as an empty cell.
        var exported = Csv.Read(_scratch["a/replications.csv"]).ToLookup(row => (row["case"], row["direction"]));
        foreach (var row in rows)
        {
            var kept = exported[(row["case"], row["direction"])].Where(each => each["mse"] != "").Column("mse").Values;
            Assert.Equal((kept.Count, 12 - kept.Count), (row.Value("replications"), row.Value("failed")));
            Near.Relative(kept.Average(), row.Value("mse"), 1e-12);
        }
        double failed = rows.Column("failed").Values.Sum();
        Assert.InRange(failed, 1, 95);
        Assert.Contains($"In exp1, {failed} fits failed or left a test point out of range", warnings);
    }

    [Theory]
    [InlineData("run"), InlineData("simulate")]
    public void A_users_job_file_in_the_output_folder_is_kept(string command)
    {
        const string job = "# mine\nkind: simulate\nreplications: 2\nexperiments: [{name: a, directions: [0]}]\n";
        _scratch.Write("job.yaml", job);
        _scratch.Sddf($"{command} job.yaml --out .").Succeeded();
        Assert.Equal(job, File.ReadAllText(_scratch["job.yaml"]));
    }

    [Fact]
    public void A_library_user_can_bring_a_generator()
    {
        static SimulatedData Line(Random random) =>
            new(
                [.. Enumerable.Range(0, 50).Select(i => new[] { i / 50.0 + random.NextDouble() - 0.5, i / 50.0 })],
                [
                    [0.1, 0.1],
                    [0.9, 0.9],
                ]
            );
        var scores = MonteCarlo.Run(
            Line,
            inputs: 1,
            [
                [1, 0],
                [0, 1],
            ],
            replications: 40,
            FrontierRule.Planes
        );
        Assert.True(scores[0].RadialMse.Mean < scores[1].RadialMse.Mean && scores[0].Failed == 0);
    }

    [Fact]
    public void The_synthetic_sample_is_shaped_like_the_papers()
    {
        var years = SyntheticPanel.Generate().GroupBy(row => row.Year).ToArray();
        Assert.Equal([523, 511, 458], years.Select(year => year.Count()));
        var cost = new Estimators.Studies.ColumnSummary("cost", [.. years[0].Select(row => row.Cost)]);
        Near.All(
            [1, 1, 1, 1, 1],
            [cost.Mean / 146e6, cost.Skewness / 3.51, cost.Q25 / 24e6, cost.Median / 72e6, cost.Q75 / 182e6],
            0.2
        );
    }

    private void Simulate(string folder, string names, int replications, int seed = 1) =>
        InProcess.Run(
            _scratch,
            folder,
            JobFile.Write(Paper.Job(names) with { Replications = replications, Seed = seed })
        );
}
