using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Storage.Schedules;

namespace Sddf.Cluster.Tests;

/// <summary>
/// Work of every kind goes on while faults strike at random. SDDF_CHAOS sets their number, and SDDF_CHAOS_SEED their
/// order. The test fills every core, so it runs alone.
/// </summary>
[CollectionDefinition(nameof(ChaosTests), DisableParallelization = true), Collection(nameof(ChaosTests))]
public sealed class ChaosTests : IDisposable
{
    private const int Silos = 3;
    private const string Schedule = "chaos";
    private const string Columns = "--id id --by year --outputs discharges,outpatient_visits";

    private readonly TestCluster _cluster = new();
    private readonly Random _random = new(Setting("SDDF_CHAOS_SEED", 1));
    private readonly List<Command> _silos = [];
    private readonly List<Command> _everStarted = [];
    private readonly Dictionary<DateTimeOffset, string?> _occurrences = [];

    private Scratch Scratch => _cluster.Scratch;

    public void Dispose() => _cluster.Dispose();

    [Fact]
    public async Task Every_result_is_the_embedded_one_and_every_occurrence_runs_once()
    {
        string data = Scratch.Write("data.csv", Scratch.Panel(80));
        string[] jobs =
        [
            $"study {data} {Columns} --cost cost",
            "simulate exp1,exp2 --replications 4000",
            $"productivity {Scratch.Write("panel.csv", Paired())} {Columns} --inputs cost",
        ];
        Array.ForEach(jobs, job => TestCluster.Embedded(job));
        _cluster.ShortenWaits();
        Replenish();
        string fit = Scratch.Write("job.yaml", $"kind: fit\ndata: {data}\ninputs: cost\noutputs: discharges");
        Command.Until(
            () => Scratch.Sddf($"schedule add {Schedule}", fit, "--cron", "*/15 * * * * *").Exit == 0,
            "the schedule"
        );

        using var calm = new CancellationTokenSource();
        var clients = jobs.Select(job => InBackground(() => RunOverAndOver(job, calm.Token))).ToArray();
        List<string> faults = [];
        while (faults.Count < Setting("SDDF_CHAOS", 10) && !clients.Any(client => client.IsFaulted))
        {
            faults.Add(Strike());
            Replenish();
            Thread.Sleep(TimeSpan.FromSeconds(2 + 6 * _random.NextDouble()));
            await NoteOccurrences();
        }
        await calm.CancelAsync();
        Command.Until(() => Replenish() && clients.All(client => client.IsCompleted), "the last runs", 600);

        int[] runs = await Task.WhenAll(clients);
        int scheduled = await AssertEachOccurrenceRanOnce(TestCluster.Embedded("run", fit));
        string struck = string.Join(", ", faults.CountBy(fault => fault).Select(each => $"{each.Value} {each.Key}"));
        Console.WriteLine(
            $"{faults.Count} faults ({struck}); runs of each kind: {string.Join(", ", runs)}; {scheduled} scheduled."
        );
    }

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;

    private static Task<int> InBackground(Func<int> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>The synthetic panel with each id in both years.</summary>
    private static string Paired() =>
        Regex.Replace(Scratch.Panel(80), @"(?m)^\d+", id =>
            $"{(int.Parse(id.Value, CultureInfo.InvariantCulture) + 1) / 2}"
        );

    private string Strike()
    {
        var victim = _silos[_random.Next(_silos.Count)];
        var pause = TimeSpan.FromSeconds(1 + 7 * _random.NextDouble());
        switch (_random.Next(10))
        {
            case < 3:
                victim.Kill();
                return "killed";
            case < 5:
                victim.SignalIfAlive("TERM");
                _silos.Remove(victim);
                return "restarted";
            case < 7:
                Freeze(victim, pause);
                return "frozen";
            case < 9:
                Freeze(_cluster.Azurite, pause);
                return "store paused";
            default:
                _silos.ForEach(silo => silo.Kill());
                return "all killed";
        }
    }

    private static void Freeze(Command process, TimeSpan pause)
    {
        process.SignalIfAlive("STOP");
        Thread.Sleep(pause);
        process.SignalIfAlive("CONT");
    }

    /// <summary>Starts a silo for each that has exited, as an orchestrator would.</summary>
    private bool Replenish()
    {
        _silos.RemoveAll(silo => silo.HasExited);
        while (_silos.Count < Silos)
        {
            _silos.Add(_cluster.LaunchSilo());
            _everStarted.Add(_silos[^1]);
        }
        return true;
    }

    /// <summary>A command may find the cluster down, and is then given again. A run must never fail.</summary>
    private int RunOverAndOver(string job, CancellationToken calm)
    {
        int runs = 0;
        do
        {
            string folder = Path.GetRandomFileName();
            Insist($"{job} --out {folder}");
            Scratch.AssertSameFiles(TestCluster.Embedded(job), Scratch[folder]);
            Insist($"delete {Scratch.Json($"{folder}/run.json").GetProperty("id")}", fine: "There is no run");
            runs++;
        } while (!calm.IsCancellationRequested);
        return runs;
    }

    private void Insist(string command, string fine = "\0")
    {
        var clock = Stopwatch.StartNew();
        for (var outcome = Scratch.Sddf(command); outcome.Exit != 0; outcome = Scratch.Sddf(command))
        {
            if (outcome.Errors.Contains(fine, StringComparison.Ordinal))
                return;
            Assert.Matches("error: .*(No silo|has not answered|cannot be reached|is stalled)", outcome.Errors);
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(20), outcome.Errors);
        }
    }

    /// <summary>The history is bounded, so it is read as it goes. No entry may ever change its run.</summary>
    private async Task NoteOccurrences()
    {
        foreach (var entry in await new History(_cluster.Store, Schedule).Stored())
        {
            Assert.NotEqual(OccurrenceState.Failed, entry.Outcome);
            _occurrences.TryAdd(entry.Due, entry.Run);
            Assert.Equal(_occurrences[entry.Due], entry.Run);
        }
    }

    private async Task<int> AssertEachOccurrenceRanOnce(string embedded)
    {
        var runs = (await RunCatalogue.All(_cluster.Store))
            .Where(run => run.Schedule == Schedule)
            .Select(run => run.Id)
            .ToHashSet();
        await NoteOccurrences();
        string[] claimed = [.. _occurrences.Values.OfType<string>()];
        Assert.NotEmpty(claimed);
        Assert.Distinct(claimed);
        Assert.Subset(claimed.ToHashSet(), runs);

        var expected = File.ReadAllBytes(Path.Combine(embedded, "observations.csv"));
        foreach (string run in claimed)
        {
            Command.Until(
                () => Replenish() && _cluster.Stored(run) is { State: not RunState.Running },
                "an occurrence's run"
            );
            Assert.Equal(expected, await _cluster.Store.Bytes($"{BlobNames.Output(run)}observations.csv"));
            Assert.InRange(_everStarted.Sum(silo => Regex.Count(silo.Output, $"\"Message\":\"Run {run} ended")), 0, 1);
        }
        return claimed.Length;
    }
}
