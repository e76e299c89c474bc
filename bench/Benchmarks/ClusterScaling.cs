using System.Globalization;
using Sddf.Grains.Runs;
using Sddf.Jobs;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Benchmarks;

/// <summary>What the pipeline costs, and how it scales, on real silos and Azurite.</summary>
internal static class ClusterScaling
{
    private const string Sddf = "artifacts/Client/sddf";
    private static readonly string Folder = Directory.CreateTempSubdirectory("sddf-bench-").FullName;

    public static void Run()
    {
        double pace = Measure.Whole("dotnet", Measure.Self, "plain-loop", "100000").Seconds / 100_000;
        string minute = $"{(int)(60 / pace / 1000) * 1000}";
        string half = $"{(int)(30 / pace / 1000) * 1000}";
        Measure.Heading("work", "time", "ratio");
        double plain = Measure.Whole("dotnet", Measure.Self, "plain-loop", minute).Seconds;
        double embedded = Measure
            .Whole(Sddf, "simulate", "exp1", "--replications", minute, "--out", $"{Folder}/embedded")
            .Seconds;
        Measure.Row($"exp1, {minute} replications, in a plain parallel loop", Measure.Time(plain), "1");
        Measure.Row(
            "the same through the grains, with start-up, storage and report",
            Measure.Time(embedded),
            $"{embedded / plain:F3}"
        );

        // Cases this small take no time to compute, so the coordinator and the store are all that is measured.
        string tiny = $"{Folder}/tiny.yaml";
        File.WriteAllText(
            tiny,
            $"kind: simulate\nreplications: 1\nexperiments:\n  - {{name: tiny, directions: [0], test_points: 2, "
                + $"observations: [{string.Join(',', Enumerable.Range(2, 40))}], noise_level: "
                + $"[{string.Join(',', Enumerable.Range(1, 50))}]}}"
        );
        string Rate(params string[] command)
        {
            var run = Documents.FromJson<RunRecord>(
                System.Text.Encoding.UTF8.GetBytes(
                    Measure
                        .Whole([
                            .. command,
                            "simulate",
                            tiny,
                            "--json",
                            "--out",
                            $"{Folder}/{Path.GetRandomFileName()}",
                        ])
                        .Output
                )
            );
            return $"{run.Total / (run.Finished - run.Started)!.Value.TotalSeconds:N0} units a second";
        }
        Measure.Row("4,000 empty units, one coordinator, local folder", Rate(Sddf), "");

        double alone = Measure
            .Whole("taskset", "--cpu-list", "0", "dotnet", Measure.Self, "plain-loop", "100000")
            .Seconds;
        double one = 0;
        Measure.Row("the plain loop on two cores against one", "", $"{alone / (100_000 * pace):F2}");
        foreach (int silos in new[] { 1, 2 })
        {
            OnSilos(silos, client =>
            {
                double Timed(string replications, string seed) =>
                    Measure
                        .Whole([
                            .. client,
                            "simulate",
                            "exp1",
                            "--replications",
                            replications,
                            "--seed",
                            seed,
                            "--out",
                            $"{Folder}/{silos}",
                        ])
                        .Seconds;
                Timed("20000", "2");
                double seconds = Timed(half, "1");
                one = silos == 1 ? seconds : one;
                Measure.Row(
                    $"exp1, {half} replications, on {silos} one-core silo{(silos > 1 ? "s" : "")}",
                    Measure.Time(seconds),
                    $"{one / seconds:F2}"
                );
                if (silos == 2)
                    Measure.Row("4,000 empty units, one coordinator, Azurite on the same cores", Rate(client), "");
            });
        }
        Directory.Delete(Folder, recursive: true);
    }

    public static void PlainLoop(string replications)
    {
        var scenario = Paper.Experiments("exp1")[0].Cases().Single().Scenario;
        double sum = ParallelEnumerable
            .Range(0, int.Parse(replications, CultureInfo.InvariantCulture))
            .Sum(replication =>
            {
                Span<double> values = stackalloc double[5];
                scenario.Replicate(1, replication, values, default);
                return values[0];
            });
        Console.WriteLine(sum);
    }

    /// <summary>Each silo is held to a core of its own.</summary>
    private static void OnSilos(int count, Action<string[]> work)
    {
        string state = $"{Folder}/cluster-{count}";
        string[] script =
        [
            "env",
            $"SDDF_CLUSTER_DIR={state}",
            "SDDF_SILO_DLL=artifacts/Silo/Sddf.Silo.dll",
            "SDDF_THREADS=1",
            "scripts/cluster.sh",
        ];
        try
        {
            string storage = Measure.Whole([.. script, "start", $"{count}"]).Output.Split('\'')[1];
            for (int silo = 0; silo < count; silo++)
            {
                Measure.Whole(
                    "taskset",
                    "--all-tasks",
                    "--cpu-list",
                    "--pid",
                    $"{silo}",
                    File.ReadAllText($"{state}/silo-{silo + 1}.pid").Trim()
                );
            }
            work(["env", $"SDDF_STORAGE={storage}", Sddf]);
        }
        finally
        {
            Measure.Whole([.. script, "stop"]);
        }
    }
}
