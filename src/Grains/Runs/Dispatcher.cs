using System.Diagnostics;
using Sddf.Grains.Diagnostics;
using Sddf.Storage.Runs;

namespace Sddf.Grains.Runs;

/// <summary>The run cannot be finished. The message is for its user.</summary>
internal sealed class RunFailedException(string message) : Exception(message);

/// <summary>
/// Shares the silos' room among a run's experiments, which hand out their own work items. It runs on its coordinator's
/// scheduler, so it needs no locks.
/// </summary>
/// <param name="work">The run.</param>
/// <param name="grains">Reaches its experiments.</param>
/// <param name="slots">The room on each silo.</param>
/// <param name="span">The coordinator's span.</param>
/// <param name="cancel">See <see cref="Pass.Cancel"/>.</param>
/// <param name="stop">See <see cref="Pass.Stop"/>.</param>
internal sealed class Dispatcher(
    RunWork work,
    IGrainFactory grains,
    SiloSlots slots,
    Activity? span,
    CancellationToken cancel,
    CancellationToken stop
)
{
    /// <summary>Each pass clears all damaged results, so a store that needs more goes on damaging them.</summary>
    private const int MostPasses = 4;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private PassTally _tally = new(work.Items);

    /// <summary>A new pass has yet to count what the last one did, so progress never falls below the stored.</summary>
    public RunRecord Progress(RunRecord stored)
    {
        long done = Math.Max(stored.Done, _tally.Done);
        return stored with
        {
            Done = done,
            Reused = _tally.Reused,
            Running = slots.InFlight,
            Failed = _tally.Failed,
            SecondsLeft = _tally.SecondsLeft(_clock.Elapsed, work.Items - done),
            LastProgress = _tally.LastProgress ?? stored.LastProgress,
        };
    }

    /// <exception cref="RunFailedException">A work item was given up.</exception>
    public async Task<Manifest> Run()
    {
        for (int passes = 0; passes < MostPasses; passes++)
        {
            _tally = new PassTally(work.Items);
            await RunAll(new Pass(_tally, slots, await work.Results.AreNone(), cancel, stop));
            if (_tally.IsSound)
                return await Task.Run(work.ReadManifest);
            if (!_tally.MetDamage)
                throw new RunFailedException(_tally.FailureMessage());
            await work.Results.Sweep();
        }
        throw new RunFailedException("Stored results keep failing their checksums.");
    }

    private async Task RunAll(Pass pass)
    {
        int report = work.Experiments.Count - 1;
        await Task.WhenAll(Enumerable.Range(0, report).Select(index => RunExperiment(index, pass)));
        if (pass.Tally.IsSound)
            await RunExperiment(report, pass);
    }

    private async Task RunExperiment(int index, Pass pass)
    {
        using var own = Telemetry.Start("experiment", index < Pass.MostTraced ? span?.Id : null);
        own?.SetTag("sddf.experiment", index);
        var key = new ExperimentKey(work.Request.Id, index, pass.Id);
        await new TurnLender(grains.GetGrain<IExperimentGrain>(key.ToString()), pass, own?.Id).Run();
    }
}
