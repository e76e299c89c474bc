using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Sddf.Estimators.Solver;
using Sddf.Grains.Diagnostics;
using Sddf.Grains.Runs;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Grains.Compute;

/// <summary>Computes units on this silo and stores their results. A unit outlives the call that asked for it.</summary>
internal sealed class UnitRunner(ComputePool pool, RunCache runs, IStore store, ILogger<UnitRunner> log)
{
    private const int MostWrites = 20;
    private readonly ConcurrentDictionary<UnitCall, Lazy<Work>> _held = new();

    public async Task<UnitOutcome> Poll(UnitCall call, string kind, CancellationToken cancellation)
    {
        var key = call with { Trace = null };
        var work = _held.GetOrAdd(key, _ => new Lazy<Work>(() => Begin(call, key, kind))).Value;
        using var dropping = cancellation.Register(work.Cancel.Cancel);
        try
        {
            var outcome = await work.Outcome.WaitAsync(Timing.Poll, CancellationToken.None);
            _held.TryRemove(key, out _);
            return outcome with { Threads = pool.Threads };
        }
        catch (TimeoutException)
        {
            return new UnitOutcome(UnitState.Pending, pool.Threads);
        }
    }

    private Work Begin(UnitCall call, UnitCall key, string kind)
    {
        var cancel = new CancellationTokenSource();
        var outcome = Task.Run(() => Execute(call, kind, cancel.Token));
        _ = Task.Run(async () =>
        {
            // An outcome waits a while for a caller who is between polls, and goes if that caller has died.
            await outcome;
            await Task.Delay(Timing.Poll);
            if (_held.TryGetValue(key, out var held) && held.Value.Outcome == outcome)
                _held.TryRemove(KeyValuePair.Create(key, held));
        });
        return new Work(outcome, cancel);
    }

    private async Task<UnitOutcome> Execute(UnitCall call, string kind, CancellationToken cancellation)
    {
        using var span = Telemetry.Start(kind, call.Trace)?.SetTag("sddf.unit", call.Index);
        try
        {
            var work = await runs.Get(call.Run);
            var stage = work.Experiments[call.Experiment].Stages[call.Stage];
            span?.SetTag("sddf.stage", stage.Key);
            byte[] result = await pool.Run(
                call.Run,
                stage.Bytes,
                stop =>
                {
                    SolveWatch.Current = Telemetry.WatchSolves(span);
                    return Documents.Seal(stage.Run(call.Index, work.Results, stop));
                },
                cancellation
            );
            using (Telemetry.Start("blob write", span?.Id)?.SetTag("sddf.bytes", result.Length))
                await Keep(work.Results.NameOf(stage, call.Index), result, cancellation);
            log.UnitDone(call.Run, stage.Key, call.Index);
            return new UnitOutcome(UnitState.Done);
        }
        catch (Exception error)
        {
            var state =
                error is LostResultException ? UnitState.InputDamaged
                : error is OperationCanceledException or StoreUnavailableException ? UnitState.Again
                : UnitState.Failed;
            // A message may quote the user's data, so it goes to the run's status and only its type to telemetry.
            span?.SetStatus(System.Diagnostics.ActivityStatusCode.Error, error.GetType().Name);
            if (error is not OperationCanceledException)
                log.UnitStopped(call.Run, call.Experiment, call.Index, error.GetType().Name);
            return new UnitOutcome(state, Error: error.Message);
        }
    }

    /// <summary>A finished result is worth holding through a short outage of the store.</summary>
    private async Task Keep(string name, byte[] result, CancellationToken cancellation)
    {
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                await store.Write(name, new MemoryStream(result), replace: false, cancellation);
                return;
            }
            catch (StoreUnavailableException) when (attempt < MostWrites)
            {
                Telemetry.Retries.Add(1);
                await Timing.BackOff(attempt, cancellation);
            }
        }
    }

    private sealed record Work(Task<UnitOutcome> Outcome, CancellationTokenSource Cancel);
}
