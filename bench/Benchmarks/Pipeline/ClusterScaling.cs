using System.Globalization;

namespace Sddf.Benchmarks.Pipeline;

/// <summary>What the pipeline costs, and how it scales, on real silos and Azurite.</summary>
internal static class ClusterScaling
{
    private const int TrialReplications = 100_000;
    private static readonly string Folder = Directory.CreateTempSubdirectory("sddf-bench-").FullName;

    public static void Run()
    {
        double trial = PlainLoopSeconds(TrialReplications);
        int ReplicationsIn(double seconds) => (int)(seconds / trial * TrialReplications / 1000) * 1000;

        Markdown.Heading("work", "time", "ratio");
        Overhead(ReplicationsIn(60));
        double oneCore = PlainLoopSeconds(TrialReplications, "taskset", "--cpu-list", "0");
        Markdown.Row("the plain loop on two cores against one", "", $"{oneCore / trial:F2}");
        Scaling(ReplicationsIn(30));
        Directory.Delete(Folder, recursive: true);
    }

    public static void PlainLoop(string replications)
    {
        var scenario = Data.Exp1();
        int count = int.Parse(replications, CultureInfo.InvariantCulture);
        Console.WriteLine(ParallelEnumerable.Range(0, count).Sum(replication => scenario.Replicate(replication)));
    }

    private static double PlainLoopSeconds(int replications, params string[] prefix) =>
        Measure.Whole([.. prefix, .. Measure.Self, "plain-loop", $"{replications}"]).Seconds;

    private static Usage Simulate(string[] client, params string[] arguments) =>
        Measure.Whole([.. client, "simulate", .. arguments, "--out", $"{Folder}/{Path.GetRandomFileName()}"]);

    private static void Overhead(int replications)
    {
        var (plain, embedded) = TimeSlices.Seconds(
            [.. Measure.Self, "plain-loop", $"{replications}"],
            [
                CommandRuns.Program,
                "simulate",
                "exp1",
                "--replications",
                $"{replications}",
                "--out",
                $"{Folder}/embedded",
            ]
        );
        Markdown.Row($"exp1, {replications} replications, in a plain parallel loop", Markdown.Time(plain), "1");
        Markdown.Row(
            "the same through the grains, with start-up, storage and report",
            Markdown.Time(embedded),
            $"{embedded / plain:F3}"
        );
    }

    private static void Scaling(int replications)
    {
        double Seconds(string[] client)
        {
            // The first run has the silos' code compiled.
            Simulate(client, "exp1", "--replications", "20000", "--seed", "2");
            return Simulate(client, "exp1", "--replications", $"{replications}").Seconds;
        }

        double one = OnSilos(1, Seconds);
        double two = OnSilos(2, Seconds);
        Markdown.Row($"exp1, {replications} replications, on 1 one-core silo", Markdown.Time(one), "1.00");
        Markdown.Row($"exp1, {replications} replications, on 2 one-core silos", Markdown.Time(two), $"{one / two:F2}");
    }

    /// <summary>Each silo is held to a core of its own. The work is given the command that reaches them.</summary>
    private static T OnSilos<T>(int count, Func<string[], T> work)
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
            for (int core = 0; core < count; core++)
            {
                string silo = File.ReadAllText($"{state}/silo-{core + 1}.pid").Trim();
                Measure.Whole("taskset", "--all-tasks", "--cpu-list", "--pid", $"{core}", silo);
            }
            return work(["env", $"SDDF_STORAGE={storage}", CommandRuns.Program]);
        }
        finally
        {
            Measure.Whole([.. script, "stop"]);
        }
    }
}
