using System.Diagnostics;
using Sddf.Grains.Compute;
using Sddf.Grains.Diagnostics;
using Sddf.Storage.Runs;

namespace Sddf.Grains.Runs;

/// <summary>The run cannot be finished. The message is for its user.</summary>
internal sealed class RunFailedException(string message) : Exception(message);

/// <summary>
/// Hands a run's missing units to silos that have room, stage by stage. It runs on its coordinator's scheduler, so it
/// needs no locks.
/// </summary>
/// <param name="work">The run.</param>
/// <param name="grains">Reaches its experiments.</param>
/// <param name="slots">The room on each silo.</param>
/// <param name="span">The coordinator's span.</param>
/// <param name="cancel">The user has cancelled, so units in hand are dropped.</param>
/// <param name="stop">That, or the coordinator is leaving, in which case units in hand go on.</param>
internal sealed class Dispatcher(
    RunWork work,
    IGrainFactory grains,
    SiloSlots slots,
    Activity? span,
    CancellationToken cancel,
    CancellationToken stop
)
{
    /// <summary>
    /// A sweep may have a million units, so only this many of them, and of its experiments, are traced.
    /// </summary>
    private const int MostTraced = 200;

    /// <summary>Each pass clears all damaged results, so a store that needs more goes on damaging them.</summary>
    private const int MostPasses = 4;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private PassTally _pass = new();
    private long _handedOut;

    public RunRecord Progress(RunRecord run) =>
        run with
        {
            Done = _pass.Done,
            Reused = _pass.Reused,
            Running = slots.InFlight,
            Failed = _pass.Failed,
            SecondsLeft = _pass.SecondsLeft(_clock.Elapsed, work.Units),
        };

    /// <exception cref="RunFailedException">A unit was given up.</exception>
    public async Task<Manifest> Run()
    {
        for (int pass = 0; pass < MostPasses; pass++)
        {
            _pass = new PassTally();
            if (await RunAll())
                return await Task.Run(work.ReadManifest);
            if (!_pass.MetDamage)
                throw new RunFailedException(_pass.FailureMessage());
            await work.Results.Sweep();
        }
        throw new RunFailedException("Stored results keep failing their checksums.");
    }

    private async Task<bool> RunAll()
    {
        int report = work.Experiments.Count - 1;
        bool[] finished = await Task.WhenAll(Enumerable.Range(0, report).Select(RunExperiment));
        return !finished.Contains(false) && await RunExperiment(report);
    }

    private async Task<bool> RunExperiment(int index)
    {
        var key = new ExperimentKey(work.Request.Id, index);
        using var own = Telemetry.Start("experiment", index < MostTraced ? span?.Id : null);
        own?.SetTag("sddf.experiment", index);
        foreach (var (number, stage) in work.Experiments[index].Stages.Index())
        {
            if (stage.Count > 0 && !await RunStage(key, number, stage.Count, own?.Id))
                return false;
        }
        return true;
    }

    private async Task<bool> RunStage(ExperimentKey key, int stage, int count, string? trace)
    {
        var experiment = grains.GetGrain<IExperimentGrain>(key.ToString());
        int[] missing = await Persistently(() => experiment.Missing(stage));
        _pass.CountReused(count - missing.Length);

        var units = new List<Task<bool>>(missing.Length);
        foreach (int unit in missing.TakeWhile(_ => !_pass.IsHopeless))
        {
            var call = new UnitCall(key.Run, key.Index, stage, unit, _handedOut < MostTraced ? trace : null);
            _handedOut++;
            units.Add(RunUnit(experiment, call, await slots.Take(stop)));
        }
        bool[] done = await Task.WhenAll(units);
        return done.Count(isDone => isDone) == missing.Length;
    }

    private async Task<bool> RunUnit(IExperimentGrain experiment, UnitCall call, SiloAddress silo)
    {
        for (int attempt = 0; ; attempt++)
        {
            var outcome = await Follow(experiment, call, silo);
            if (outcome.State != UnitState.Again)
            {
                slots.Release(silo, outcome.Threads);
                _pass.Count(outcome);
                return outcome.State == UnitState.Done;
            }

            // The slot is held through the wait, so a silo that turns work away is not offered all of it.
            Telemetry.Retries.Add(1);
            await Timing.BackOff(attempt, stop);
            slots.Release(silo, outcome.Threads);
            silo = await slots.Take(stop, avoid: silo);
        }
    }

    /// <summary>Asks after a unit until it is no longer pending.</summary>
    private async Task<UnitOutcome> Follow(IExperimentGrain experiment, UnitCall call, SiloAddress silo)
    {
        try
        {
            while (true)
            {
                var outcome = await experiment.Run(call, silo, cancel).WaitAsync(stop);
                if (outcome.State != UnitState.Pending)
                    return outcome;
                slots.Learn(silo, outcome.Threads);
            }
        }
        catch (Exception error) when (Faults.IsTransient(error))
        {
            stop.ThrowIfCancellationRequested();
            return new UnitOutcome(UnitState.Again);
        }
    }

    private async Task<T> Persistently<T>(Func<Task<T>> call)
    {
        for (int attempt = 0; ; attempt++)
        {
            stop.ThrowIfCancellationRequested();
            try
            {
                return await call().WaitAsync(stop);
            }
            catch (Exception error) when (Faults.IsTransient(error))
            {
                await Timing.BackOff(attempt, stop);
            }
        }
    }
}
