using Sddf.Grains.Compute;
using Sddf.Grains.Diagnostics;

namespace Sddf.Grains.Runs;

/// <summary>
/// Lends one experiment a turn for as long as it has work items waiting. It runs on its coordinator's scheduler.
/// </summary>
/// <param name="experiment">The experiment.</param>
/// <param name="pass">What the run's experiments share.</param>
/// <param name="trace">The experiment's span, if it is traced.</param>
internal sealed class TurnLender(IExperimentGrain experiment, Pass pass, string? trace)
{
    private ExperimentProgress _progress = new(Done: 0, Reused: 0, Waiting: 0, HasEnded: false);
    private TaskCompletionSource _reported = new();
    private Task? _faulted;
    private SiloAddress? _avoid;
    private int _turnsOut;
    private int _setbacksInARow;

    private bool IsOver => _progress.HasEnded || pass.Tally.IsHopeless || _faulted is not null;

    public async Task Run()
    {
        await Open(pass.IsStoreEmpty);
        while (!IsOver || _turnsOut > 0)
        {
            if (!IsOver && _progress.Waiting > 0)
                Lend(await pass.Slots.Take(pass.Stop, _avoid));
            else if (_turnsOut > 0)
                await NextReport();
            else
                await Open(isStoreEmpty: false);
        }
        await (_faulted ?? Task.CompletedTask);
    }

    private async Task Open(bool isStoreEmpty) => Note(await Persistently(() => experiment.Open(isStoreEmpty)));

    private Task NextReport()
    {
        _reported = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        return _reported.Task;
    }

    private void Lend(SiloAddress silo)
    {
        _turnsOut++;
        _progress = _progress with { Waiting = _progress.Waiting - 1 };
        _ = Watch(Follow(pass.NextTurn(silo, trace)));
    }

    private async Task Watch(Task turn)
    {
        await turn.ConfigureAwait(
            ConfigureAwaitOptions.ContinueOnCapturedContext | ConfigureAwaitOptions.SuppressThrowing
        );
        if (!turn.IsCompletedSuccessfully)
            _faulted ??= turn;
        _turnsOut--;
        _reported.TrySetResult();
    }

    private async Task Follow(Turn turn)
    {
        WorkItemOutcome outcome;
        do
        {
            (outcome, var progress) = await Persistently(() => experiment.Take(turn, pass.Cancel));
            pass.Tally.Count(outcome);
            Note(progress);
            pass.Slots.Learn(turn.Silo, outcome.Threads);
        } while (outcome.State == WorkItemState.Pending);

        _avoid = outcome.State == WorkItemState.Again ? turn.Silo : null;
        _setbacksInARow = outcome.State == WorkItemState.Again ? _setbacksInARow + 1 : 0;
        if (_setbacksInARow > 0)
        {
            // The place is held through the wait, so a silo that turns work away is not offered all of it.
            Telemetry.Retries.Add(1);
            await Timing.BackOff(_setbacksInARow - 1, pass.Stop);
        }
        pass.Slots.Release(turn.Silo);
    }

    /// <summary>
    /// Reports may overtake each other. A count that is too low is mended by the next, or by opening again.
    /// </summary>
    private void Note(ExperimentProgress report)
    {
        var before = _progress;
        _progress = new ExperimentProgress(
            Math.Max(before.Done, report.Done),
            Math.Max(before.Reused, report.Reused),
            report.Waiting,
            before.HasEnded || report.HasEnded
        );
        pass.Tally.Add(_progress.Done - before.Done, _progress.Reused - before.Reused);
        _reported.TrySetResult();
    }

    private async Task<T> Persistently<T>(Func<Task<T>> call)
    {
        for (int attempt = 0; ; attempt++)
        {
            pass.Stop.ThrowIfCancellationRequested();
            try
            {
                return await call().WaitAsync(pass.Stop);
            }
            catch (Exception error) when (Faults.IsTransient(error))
            {
                await Timing.BackOff(attempt, pass.Stop);
            }
        }
    }
}
