using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Sddf.Grains.Diagnostics;
using Sddf.Jobs.Planning;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Grains.Compute;

/// <summary>
/// Computes work items on this silo and stores their results. A work item outlives the call that asked for it.
/// </summary>
internal sealed class WorkItemRunner(ComputePool pool, RunCache runs, IStore store, ILogger<WorkItemRunner> log)
{
    /// <summary>With the back-off between them, these outlast an outage of the store of some minutes.</summary>
    private const int MostWrites = 20;

    private readonly ConcurrentDictionary<WorkItemCall, Lazy<Work>> _held = new();

    /// <summary>Starts the work item if it is not under way, and waits a while for its outcome.</summary>
    public async Task<WorkItemOutcome> Poll(WorkItemCall call, string spanName, CancellationToken cancellation)
    {
        var work = _held.GetOrAdd(KeyOf(call), _ => new Lazy<Work>(() => Begin(call, spanName))).Value;
        using var dropping = cancellation.Register(work.Cancel.Cancel);
        try
        {
            var outcome = await work.Outcome.WaitAsync(Timing.Poll, CancellationToken.None);
            _held.TryRemove(KeyOf(call), out _);
            return outcome with { Threads = pool.Threads };
        }
        catch (TimeoutException)
        {
            return new WorkItemOutcome(WorkItemState.Pending, pool.Threads);
        }
    }

    /// <summary>A new coordinator asks for the same work item under another trace.</summary>
    private static WorkItemCall KeyOf(WorkItemCall call) => call with { Trace = null };

    private static WorkItemState StateAfter(Exception error) =>
        error switch
        {
            LostResultException => WorkItemState.InputDamaged,
            OperationCanceledException or StoreUnavailableException => WorkItemState.Again,
            _ => WorkItemState.Failed,
        };

    private Work Begin(WorkItemCall call, string spanName)
    {
        var cancel = new CancellationTokenSource();
        var outcome = Task.Run(() => Attempt(call, spanName, cancel.Token));
        _ = Task.Run(() => DropIfUnclaimed(KeyOf(call), outcome));
        return new Work(outcome, cancel);
    }

    /// <summary>An outcome waits a while for a caller who is between polls, and goes if that caller has died.</summary>
    private async Task DropIfUnclaimed(WorkItemCall key, Task<WorkItemOutcome> outcome)
    {
        await outcome;
        await Task.Delay(Timing.Poll);
        if (_held.TryGetValue(key, out var held) && held.Value.Outcome == outcome)
            _held.TryRemove(KeyValuePair.Create(key, held));
    }

    private async Task<WorkItemOutcome> Attempt(WorkItemCall call, string spanName, CancellationToken cancellation)
    {
        using var span = Telemetry.Start(spanName, call.Trace)?.SetTag("sddf.unit", call.Index);
        try
        {
            return await ComputeAndKeep(call, span, cancellation);
        }
        catch (Exception error)
        {
            // A message may quote the user's data, so it goes to the run's status and only its type to telemetry.
            string cause = error.GetType().Name;
            span?.SetStatus(ActivityStatusCode.Error, cause);
            if (error is not OperationCanceledException)
                log.ItemStopped(call.Run, call.Experiment, call.Index, cause);
            return new WorkItemOutcome(StateAfter(error), Error: error.Message);
        }
    }

    private async Task<WorkItemOutcome> ComputeAndKeep(
        WorkItemCall call,
        Activity? span,
        CancellationToken cancellation
    )
    {
        var work = await runs.Get(call.Run);
        var stage = work.Experiments[call.Experiment].Stages[call.Stage];
        span?.SetTag("sddf.stage", stage.Key);

        var items = Enumerable.Range(call.Index, call.Count);
        var clock = new Stopwatch();

        byte[] Compute(int threads, CancellationToken stop)
        {
            var host = new WorkItemHost(work.Results, threads, Telemetry.WatchSolves(span))
            {
                MayHaveLeftovers = call.MayHaveLeftovers,
            };
            clock.Start();
            object[] results = [.. items.Select(item => stage.Run(item, host, stop))];
            clock.Stop();
            return StoredResults.Seal(results);
        }

        byte[] result = await pool.Run(call.Run, stage.Bytes, Compute, cancellation);
        using (Telemetry.Start("blob write", span?.Id)?.SetTag("sddf.bytes", result.Length))
            await Keep(work.Results.NameOf(stage, call.Index, call.Count), result, cancellation);
        foreach (int item in items)
            log.ItemDone(call.Run, stage.Key, item);
        return new WorkItemOutcome(WorkItemState.Done, Seconds: clock.Elapsed.TotalSeconds, Bytes: result.Length);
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

    private sealed record Work(Task<WorkItemOutcome> Outcome, CancellationTokenSource Cancel);
}
