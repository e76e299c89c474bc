using System.Text.Json;
using System.Text.RegularExpressions;
using Sddf.Grains;
using Sddf.Hosting;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Cluster.Tests;

internal sealed record SiloProcess(Command Process, string Address, string Health)
{
    public int ItemsComputed => Regex.Count(Process.Output, "\"Message\":\"Run \\w+ computed work item");
}

/// <summary>Real Azurite and real silo processes, on loopback.</summary>
internal sealed class TestCluster : IDisposable
{
    /// <summary>Dozens of short work items, and a few seconds of work in which a fault can strike.</summary>
    public const string Job = "simulate paper";

    /// <summary>
    /// The share of their length that waits have in a test that must outlast them. Most tests keep the real ones: on a
    /// busy machine, silos that wait less take each other for dead.
    /// </summary>
    public const double ShortWaits = 1.0 / 3;

    public const string AzuriteKey =
        "Eby8vdM02xNOcqFlqUwJPLlmEtlCDXJ1OUzFT50uSRZ6IFsuFq2UVErCz4I6tq/K1SZFPTOtr/KBHBeksoGMGw==";

    private static readonly Dictionary<string, Lazy<string>> EmbeddedRuns = [];
    private readonly int[] _ports = FreePorts.Find(3);
    private readonly List<Command> _started = [];

    public TestCluster()
    {
        StartAzurite();
        Scratch.Environment["SDDF_STORAGE"] =
            $"DefaultEndpointsProtocol=http;AccountName=devstoreaccount1;AccountKey={AzuriteKey};"
            + $"BlobEndpoint=http://127.0.0.1:{_ports[0]}/devstoreaccount1;"
            + $"TableEndpoint=http://127.0.0.1:{_ports[2]}/devstoreaccount1";
        Store = new ClusterSettings(Scratch.Environment.GetValueOrDefault).Store;
    }

    public Scratch Scratch { get; } = new();

    public BlobStore Store { get; }

    public Command Azurite { get; private set; } = null!;

    public static string Node()
    {
        Needs.NodeModule("azurite/package.json");
        return Needs.Program("node");
    }

    /// <summary>The folder of a command's results with no cluster. It is run once for all tests.</summary>
    public static string Embedded(string command, params string[] more)
    {
        Lazy<string> run;
        lock (EmbeddedRuns)
        {
            run = EmbeddedRuns[command] = EmbeddedRuns.GetValueOrDefault(command)
                ?? new(() =>
                {
                    var scratch = new Scratch();
                    AppDomain.CurrentDomain.ProcessExit += (_, _) => scratch.Dispose();
                    scratch.Sddf($"{command} --out embedded", more).Succeeded();
                    return scratch["embedded"];
                });
        }
        return run.Value;
    }

    /// <summary>Call before any silo or client starts.</summary>
    public void ShortenWaits() => Scratch.Environment[Timing.ScaleVariable] = $"{ShortWaits}";

    public void StartAzurite()
    {
        Azurite = Keep(
            new Command(
                Node(),
                [
                    "node_modules/azurite/dist/src/azurite.js",
                    "--silent",
                    "--disableTelemetry",
                    "--skipApiVersionCheck",
                    "--location",
                    Directory.CreateDirectory(Scratch["azurite"]).FullName,
                    "--blobPort",
                    $"{_ports[0]}",
                    "--queuePort",
                    $"{_ports[1]}",
                    "--tablePort",
                    $"{_ports[2]}",
                ]
            )
        );
        Command.Until(
            () =>
                Azurite.Output.Contains("Table service is successfully listening", StringComparison.Ordinal)
                || Azurite.HasExited,
            "Azurite"
        );
        Assert.False(Azurite.HasExited, Azurite.Errors);
    }

    public Command LaunchSilo(params (string Name, string Value)[] settings)
    {
        var environment = new Dictionary<string, string>(Scratch.Environment)
        {
            ["SDDF_THREADS"] = "1",
            ["Logging__LogLevel__Sddf"] = "Debug",
        };
        foreach (var (name, value) in settings)
            environment[name] = value;
        return Keep(new Command("dotnet", [Command.Built("Silo", "Sddf.Silo")], environment));
    }

    public SiloProcess StartSilo(params (string Name, string Value)[] settings)
    {
        var process = LaunchSilo(settings);
        Match Ready() => Regex.Match(process.Output, @"Silo (\S+) is ready with \d+ threads; health is at ([^""]+)");
        Command.Until(() => Ready().Success || process.HasExited, "a silo");
        Assert.True(Ready().Success, process.Errors + process.Output);
        return new SiloProcess(process, Ready().Groups[1].Value, Ready().Groups[2].Value);
    }

    public string Submit(string command = Job) => Scratch.Sddf($"{command} --detach").Succeeded().Output.Trim();

    public JsonElement Status(string run) => JsonElement.Parse(Scratch.Sddf($"status {run} --json").Succeeded().Output);

    public RunRecord Stored(string run) => Store.Get<RunRecord>(BlobNames.Run(run)).GetAwaiter().GetResult()!;

    public RunRecord[] Runs() => RunCatalogue.All(Store).GetAwaiter().GetResult();

    public List<string> Blobs(string prefix = "results/") => Store.List(prefix).GetAwaiter().GetResult();

    /// <summary>
    /// Returns once some work items are done, and checks that the fault which follows strikes in mid-run.
    /// </summary>
    public void WaitUntilUnderWay(string run)
    {
        Command.Until(() => Blobs().Count >= 3, "the first work items");
        Assert.InRange(Blobs().Count, 3, Stored(run).Total - 15);
    }

    /// <summary>With no client attached, the cluster has to recover and finish by itself.</summary>
    public void WaitUntilEnded(string run) =>
        Command.Until(() => Stored(run).State != RunState.Running, "the run to end", 240);

    public void AssertEndsAsEmbedded(string run, string command = Job)
    {
        WaitUntilEnded(run);
        Scratch.Sddf($"download {run} --out {run}").Succeeded();
        Scratch.AssertSameFiles(Embedded(command), Scratch[run]);
    }

    public void Dispose()
    {
        _started.ForEach(ShowWarnings);
        _started.ForEach(process => process.Dispose());
        Scratch.Dispose();
    }

    /// <summary>The test runner prints these only for a test that fails.</summary>
    private static void ShowWarnings(Command process)
    {
        var warnings = Regex
            .Matches(process.Output, "T([0-9:]{8}).*\"(?:Warning|Error|Critical)\".*?\"Message\":\"([^\"]*)")
            .Select(line => $"{line.Groups[1]} {line.Groups[2]}");
        string state = process.HasExited ? "has exited" : "is running";
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"A process {state}:\n{string.Join('\n', warnings.TakeLast(20))}"
        );
    }

    private Command Keep(Command process)
    {
        _started.Add(process);
        return process;
    }
}
