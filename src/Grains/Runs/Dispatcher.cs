using System.Diagnostics;
using Sddf.Grains.Compute;
using Sddf.Grains.Diagnostics;
using Sddf.Storage.Runs;

namespace Sddf.Grains.Runs;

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
    private const int MostPasses = 4;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly List<string> _failures = [];
    private long _done;
    private long _reused;
    private long _handedOut;
    private bool _damaged;

    public RunRecord Progress(RunRecord status) =>
        status with
        {
            Done = _done,
            Reused = _reused,
            Running = slots.InFlight,
            Failed = _failures.Count,
            SecondsLeft =
                _done > _reused
                    ? Math.Round(_clock.Elapsed.TotalSeconds * (work.Units - _done) / (_done - _reused), 1)
                    : null,
        };

    public async Task<(Manifest? Manifest, string? Failure)> Run()
    {
        for (int pass = 0; pass < MostPasses; pass++)
        {
            _done = 0;
            _reused = 0;
            _damaged = false;
            _failures.Clear();
            await Task.WhenAll(Enumerable.Range(0, work.Experiments.Length - 1).Select(RunExperiment));
            if (!_damaged && _failures.Count == 0 && await RunExperiment(work.Experiments.Length - 1))
                return (await Task.Run(() => work.Results.Read(work.Files)), null);
            if (!_damaged)
            {
                return (
                    null,
                    $"{string.Join(' ', _failures.Take(3))}{(_failures.Count > 3 ? $" {_failures.Count - 3} more units failed." : "")} All other results are kept; the same job again tries what is missing."
                );
            }
            await work.Results.Sweep();
        }
        return (null, "Stored results keep failing their checksums.");
    }

    private async Task<bool> RunExperiment(int index)
    {
        var experiment = grains.GetGrain<IExperimentGrain>($"{work.Request.Id}/{index}");
        using var own = (index < MostTraced ? Telemetry.Start("experiment", span?.Id) : null)?.SetTag(
            "sddf.experiment",
            index
        );
        foreach (var (s, stage) in work.Experiments[index].Stages.Index().Where(stage => stage.Item.Count > 0))
        {
            int[] missing = await Persistently(() => experiment.Missing(s));
            _done += stage.Count - missing.Length;
            _reused += stage.Count - missing.Length;
            var units = new List<Task<bool>>(missing.Length);
            foreach (int unit in missing.TakeWhile(_ => _failures.Count < 1000))
            {
                units.Add(
                    RunUnit(
                        experiment,
                        new UnitCall(work.Request.Id, index, s, unit, _handedOut++ < MostTraced ? own?.Id : null),
                        await slots.Take(stop)
                    )
                );
            }
            if ((await Task.WhenAll(units)).Count(done => done) < missing.Length)
                return false;
        }
        return true;
    }

    private async Task<bool> RunUnit(IExperimentGrain experiment, UnitCall call, SiloAddress silo)
    {
        for (int attempt = 0; ; attempt++)
        {
            var outcome = await Follow(experiment, call, silo);
            if (outcome.State == UnitState.Again)
            {
                // The slot is held through the wait, so a silo that turns work away is not offered all of it.
                Telemetry.Retries.Add(1);
                await Timing.BackOff(attempt, stop);
            }
            slots.Release(silo, outcome.Threads);
            if (outcome.State == UnitState.Failed)
                _failures.Add(outcome.Error!);
            _done += outcome.State == UnitState.Done ? 1 : 0;
            _damaged |= outcome.State == UnitState.InputDamaged;
            if (outcome.State != UnitState.Again)
                return outcome.State == UnitState.Done;
            silo = await slots.Take(stop, avoid: silo);
        }
    }

    private async Task<UnitOutcome> Follow(IExperimentGrain experiment, UnitCall call, SiloAddress silo)
    {
        try
        {
            UnitOutcome outcome;
            while ((outcome = await experiment.Run(call, silo, cancel).WaitAsync(stop)).State == UnitState.Pending)
                slots.Learn(silo, outcome.Threads);
            return outcome;
        }
        catch (Exception error) when (Timing.IsTransient(error))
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
            catch (Exception error) when (Timing.IsTransient(error))
            {
                await Timing.BackOff(attempt, stop);
            }
        }
    }
}
