using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Placement;
using Sddf.Grains.Compute;
using Sddf.Grains.Diagnostics;
using Sddf.Jobs.Planning;
using Sddf.Storage.Runs;
using Sddf.Tables;

namespace Sddf.Grains.Runs;

/// <summary>
/// Hands out an experiment's missing work items, stage by stage, and knows when to give one up. It lives beside its
/// coordinator, so that the loss of any other silo holds up only that silo's batches.
/// </summary>
[Reentrant, PreferLocalPlacement, GrainType("experiment")]
internal sealed class ExperimentGrain(RunCache runs, ILogger<ExperimentGrain> log) : Grain, IExperimentGrain
{
    /// <summary>By the number of their turn.</summary>
    private readonly Dictionary<long, Batch> _inHand = [];

    /// <summary>By work item, in the stage that is under way.</summary>
    private readonly Dictionary<int, Setbacks> _setbacks = [];

    private PlannedExperiment? _experiment;
    private StageQueue _queue = new([], items: 0);
    private Task _opening = Task.CompletedTask;
    private int _stage = -1;
    private bool _isStoreEmpty;
    private bool _lacksResults;
    private long _done;
    private long _reused;

    private ExperimentKey Key => ExperimentKey.Parse(this.GetPrimaryKeyString());

    private PlannedStage Stage => _experiment!.Stages[_stage];

    private bool IsStageOver => _queue.Waiting == 0 && _inHand.Count == 0;

    private bool HasEnded => IsStageOver && (_lacksResults || _stage + 1 == _experiment?.Stages.Count);

    private ExperimentProgress Progress => new(_done, _reused, _queue.Waiting, HasEnded);

    public async Task<ExperimentProgress> Open(bool isStoreEmpty)
    {
        _isStoreEmpty |= isStoreEmpty;
        foreach (var abandoned in _inHand.Values)
            _queue.Return(abandoned);
        _inHand.Clear();
        await Advance();
        return Progress;
    }

    public async Task<TurnReport> Take(Turn turn, CancellationToken cancellation)
    {
        await Advance();
        if (!_inHand.ContainsKey(turn.Number) && _queue.Take(turn.MostItems) is { } next)
            _inHand[turn.Number] = next;
        var outcome = _inHand.TryGetValue(turn.Number, out var batch)
            ? await Work(turn, batch, cancellation)
            : new WorkItemOutcome(WorkItemState.Done);
        await Advance();
        return new TurnReport(outcome, Progress);
    }

    /// <summary>Calls that come at once share the listing of a stage.</summary>
    private Task Advance() => _opening.IsCompleted ? _opening = OpenStages() : _opening;

    private async Task OpenStages()
    {
        while (IsStageOver && !HasEnded)
        {
            var work = await runs.Get(Key.Run);
            _experiment = work.Experiments[Key.Index];
            var next = _experiment.Stages[_stage + 1];
            bool isAllMissing = _isStoreEmpty || next.Count == 0;
            int[] missing = isAllMissing ? [.. Enumerable.Range(0, next.Count)] : await work.Results.Missing(next);

            _stage++;
            _queue = new StageQueue(missing, next.Count);
            _setbacks.Clear();
            _done += next.Count - missing.Length;
            _reused += next.Count - missing.Length;
        }
    }

    /// <summary>A call that was repeated may find that the other has settled its batch.</summary>
    private async Task<WorkItemOutcome> Work(Turn turn, Batch batch, CancellationToken cancellation)
    {
        var call = new WorkItemCall(Key.Run, Key.Index, _stage, batch.First, turn.Trace, batch.Count, !_isStoreEmpty);
        bool TakeBack() => _inHand.GetValueOrDefault(turn.Number) == batch && _inHand.Remove(turn.Number);
        try
        {
            var outcome = await WorkerOn(turn.Silo).Run(call, cancellation);
            return outcome.State != WorkItemState.Pending && TakeBack()
                ? Settle(batch, outcome)
                : new WorkItemOutcome(WorkItemState.Pending, outcome.Threads);
        }
        catch (Exception error) when (Faults.IsTransient(error))
        {
            return TakeBack()
                ? AfterSetback(batch, setbacks => setbacks.NoteLoss(turn.Silo))
                : new WorkItemOutcome(WorkItemState.Again);
        }
    }

    private IWorkItemGrain WorkerOn(SiloAddress silo)
    {
        string key = NamedSiloPlacement.KeyOf(Key.Run, silo);
        return Stage.IsReplications
            ? GrainFactory.GetGrain<IReplicationGrain>(key)
            : GrainFactory.GetGrain<IFoldGrain>(key);
    }

    private WorkItemOutcome Settle(Batch batch, WorkItemOutcome outcome)
    {
        switch (outcome.State)
        {
            case WorkItemState.Done:
                _done += batch.Count;
                _queue.Learn(batch, outcome);
                break;
            case WorkItemState.InputDamaged:
                _lacksResults = true;
                break;
            case WorkItemState.Again or WorkItemState.Pending:
                _queue.Return(batch);
                break;
            case WorkItemState.Failed:
                return AfterSetback(batch, setbacks => setbacks.NoteFailure(outcome.Error));
        }
        return outcome;
    }

    /// <summary>
    /// A setback counts only against a work item that was alone, so a longer batch is tried again in halves.
    /// </summary>
    private WorkItemOutcome AfterSetback(Batch batch, Action<Setbacks> note)
    {
        if (batch.Count > 1)
        {
            _queue.ReturnInHalves(batch);
            return new WorkItemOutcome(WorkItemState.Again);
        }

        _setbacks.TryAdd(batch.First, new Setbacks());
        var setbacks = _setbacks[batch.First];
        note(setbacks);
        if (setbacks.WhyToGiveUp is { } cause)
            return GiveUp(batch.First, cause);
        _queue.Return(batch);
        return new WorkItemOutcome(WorkItemState.Again);
    }

    private WorkItemOutcome GiveUp(int item, string cause)
    {
        _lacksResults = true;
        log.ItemGivenUp(Key.Run, Stage.Key, item);
        string name = $"{Stage.Key}/{Stage.NameOf(item)} ({Spelling.Brief(_experiment!.Title)})";
        return new WorkItemOutcome(WorkItemState.Failed, Error: $"Work item {name} was given up: {cause}");
    }
}
