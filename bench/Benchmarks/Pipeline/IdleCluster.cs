using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Sddf.Hosting;
using Sddf.Silo;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Benchmarks.Pipeline;

/// <summary>Real silo processes and Azurite on loopback, at work on work items that only wait.</summary>
internal sealed class IdleCluster : IDisposable
{
    private const int Silos = 20;
    private const int Threads = 2;
    private const double ItemSeconds = 0.5;
    private const int Kills = 5;
    private static readonly TimeSpan BetweenKills = TimeSpan.FromSeconds(30);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("sddf-bench-");
    private readonly List<Process> _silos = [];
    private readonly string _storage;
    private readonly BlobStore _store;

    private IdleCluster()
    {
        _storage = Script("start", "0").Split('\'')[1];
        _store = new ClusterSettings(name => name == "SDDF_STORAGE" ? _storage : null).Store;
        _store.Prepare(default).Wait();
    }

    /// <summary>The product's silo, but for the kind of job that it knows.</summary>
    public static void BeSilo()
    {
        var settings = new SiloSettings(ClusterSettings.Variable);
        settings.Cluster.Prepare(default).Wait();
        var runs = new RunCache(settings.Cluster.Store, [new IdleJob()]);
        SiloHost.Build(settings, services => services.AddSingleton(runs)).Run();
    }

    /// <summary>The ideal has every silo at work all the time, a killed one too.</summary>
    public static void Rate()
    {
        using var cluster = new IdleCluster();
        string run = cluster.Submit();
        while (cluster._silos.Count < Silos)
            cluster.StartSilo().Wait();
        Markdown.Heading($"{Silos} silos of {Threads} threads", "items a second", "share of the ideal");
        void Report(string name, Action meanwhile)
        {
            var before = cluster.NextSave(run);
            meanwhile();
            var after = cluster.NextSave(run);
            double rate = (after.Done - before.Done) / (after.Saved - before.Saved)!.Value.TotalSeconds;
            Markdown.Row(name, $"{rate:F1}", $"{rate * ItemSeconds / (Silos * Threads):P1}");
        }

        void Replace(int silo)
        {
            cluster._silos[silo].Kill();
            _ = cluster.StartSilo();
            Thread.Sleep(BetweenKills);
        }

        Report("no fault", () => Thread.Sleep(BetweenKills));
        Report($"one killed and replaced every {BetweenKills.TotalSeconds} s", () =>
            Enumerable.Range(1, Kills).ToList().ForEach(Replace)
        );

        // The first silo was alone when the run began.
        Report("the same once, of the run's coordinator", () => Replace(0));
    }

    public static void Recovery()
    {
        using var cluster = new IdleCluster();
        string run = cluster.Submit();
        cluster.StartSilo().Wait();
        Markdown.Heading("silos killed at once", "from a new silo's start to its first stored result");
        foreach (int silos in new[] { 1, 3, 3 })
        {
            while (cluster._silos.Count < silos)
                cluster.StartSilo().Wait();
            cluster.NextSave(run);
            cluster.KillAll();
            int Results() => cluster._store.List(BlobNames.AllResults).Result.Count;
            int before = Results();
            var clock = Stopwatch.StartNew();
            _ = cluster.StartSilo();
            while (Results() == before)
                Thread.Sleep(500);
            Markdown.Row($"{silos}", Markdown.Time(clock.Elapsed.TotalSeconds));
        }
    }

    public void Dispose()
    {
        KillAll();
        Script("stop");
        _folder.Delete(recursive: true);
    }

    private string Script(params string[] arguments) =>
        Measure.Whole(["env", $"SDDF_CLUSTER_DIR={_folder.FullName}", "scripts/cluster.sh", .. arguments]).Output;

    /// <summary>A silo takes up any run that is stored as running.</summary>
    private string Submit()
    {
        var job = new IdleJob
        {
            Experiments = 10,
            Items = 10_000,
            Seconds = ItemSeconds,
        };
        string id = RunRequest.Submit(_store, job, dataHash: null).Result.Id;
        _store.Put(BlobNames.Run(id), RunWork.Load(_store, id, [job]).Result.Starting(trace: null)).Wait();
        return id;
    }

    private RunRecord NextSave(string id)
    {
        RunRecord Stored() => _store.Get<RunRecord>(BlobNames.Run(id)).Result!;
        var known = Stored();
        while (Stored().Saved == known.Saved)
            Thread.Sleep(500);
        return Stored();
    }

    /// <summary>The task ends when the silo is ready.</summary>
    private Task StartSilo()
    {
        var start = new ProcessStartInfo(Measure.Self[0], [.. Measure.Self[1..], "idle-silo"])
        {
            RedirectStandardOutput = true,
            Environment = { ["SDDF_STORAGE"] = _storage, ["SDDF_THREADS"] = $"{Threads}" },
        };
        var ready = new TaskCompletionSource();
        var silo = Process.Start(start)!;
        silo.OutputDataReceived += (_, line) =>
        {
            if (line.Data is null)
                ready.TrySetException(new InvalidOperationException("A silo did not start."));
            else if (line.Data.Contains("is ready", StringComparison.Ordinal))
                ready.TrySetResult();
        };
        silo.BeginOutputReadLine();
        _silos.Add(silo);
        return ready.Task;
    }

    private void KillAll()
    {
        _silos.ForEach(silo => silo.Kill());
        _silos.ForEach(silo => silo.WaitForExit());
        _silos.Clear();
    }
}
