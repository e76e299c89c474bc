using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Sddf.Grains.Diagnostics;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Grains.Runs;

/// <summary>
/// Owns a run's status. A reminder brings it back on another silo if its own dies, and it then goes on from the store.
/// </summary>
[Reentrant, GrainType("coordinator")]
internal sealed class CoordinatorGrain(
    IStore store,
    RunCache runs,
    IClusterMembershipService membership,
    ILocalSiloDetails silo,
    ILogger<CoordinatorGrain> log
) : Grain, ICoordinatorGrain, IRemindable, IDisposable
{
    private const string Reminder = "resume";

    /// <summary>Orleans would take a grain that nobody calls for idle. This is renewed with every save.</summary>
    private static readonly TimeSpan StayActive = TimeSpan.FromMinutes(10);

    private readonly SemaphoreSlim _changing = new(1);
    private readonly CancellationTokenSource _leaving = new();
    private CancellationTokenSource _cancel = new();
    private Task _driving = Task.CompletedTask;
    private Dispatcher? _dispatcher;
    private RunRecord? _saved;

    private string Id => this.GetPrimaryKeyString();

    private bool IsRunning => _saved?.State == RunState.Running;

    private RunRecord? Current => IsRunning && _dispatcher is not null ? _dispatcher.Progress(_saved!) : _saved;

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        _saved = await store.Get<RunRecord>(BlobNames.Run(Id), cancellationToken);
        if (IsRunning)
            _driving = Drive();
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        _leaving.CancelAsync();

    public async Task<RunStatus> Start(string? trace)
    {
        try
        {
            await InTurn(() => StartIfNeeded(trace));
            return RunStatus.Of(Current!);
        }
        catch (InputException refusal)
        {
            return RunStatus.Of(RunRecord.Refusal(Id, refusal.Message));
        }
    }

    public Task<RunStatus?> Status() => Task.FromResult(Current is { } run ? RunStatus.Of(run) : null);

    public async Task<RunStatus?> Cancel()
    {
        await InTurn(Halt);
        return await Status();
    }

    public async Task Forget()
    {
        await InTurn(Halt);
        await store.Delete(BlobNames.Run(Id));
        _saved = null;
    }

    /// <summary>Activation has resumed a run that is unfinished, so the reminder need only end itself.</summary>
    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        bool isChanging = _changing.CurrentCount == 0;
        if (IsRunning || isChanging)
            return;

        // The run may have started again while the reminder was being fetched.
        if (await this.GetReminder(Reminder) is { } reminder && !IsRunning)
            await this.UnregisterReminder(reminder);
    }

    public void Dispose()
    {
        _changing.Dispose();
        _leaving.Dispose();
        _cancel.Dispose();
    }

    private async Task StartIfNeeded(string? trace)
    {
        if (IsRunning || await HasIntactFiles())
            return;
        await _driving;
        runs.Forget(Id);
        var work = await runs.Get(Id);
        await work.ForgetManifest();
        await this.RegisterOrUpdateReminder(Reminder, Timing.Reminder, Timing.Reminder);
        await Save(work.Starting(trace));
        _driving = Drive();
    }

    private async Task Halt()
    {
        await _cancel.CancelAsync();
        await _driving;
        if (IsRunning)
            await Finish(Current! with { State = RunState.Cancelled });
    }

    /// <summary>
    /// Works on the run until it ends, is cancelled or this silo leaves, whatever faults come between.
    /// </summary>
    private async Task Drive()
    {
        _cancel = new CancellationTokenSource();
        _dispatcher = null;
        _saved = _saved! with { Coordinator = silo.SiloAddress.Endpoint.ToString() };
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(_cancel.Token, _leaving.Token);
        using var span = Telemetry.StartOrBegin("coordinator", _saved.Trace)?.SetTag("sddf.run", Id);
        log.RunStarted(Id, _saved.Total);
        for (int attempt = 0; IsRunning && !stop.IsCancellationRequested; attempt++)
        {
            try
            {
                await Finish(await Work(span, stop.Token));
            }
            catch (Exception error) when (Faults.IsTransient(error) || stop.IsCancellationRequested)
            {
                await Timing.BackOff(attempt, stop.Token);
            }
        }
        span?.SetTag("sddf.state", Documents.WordOf(_saved.State));
    }

    private async Task<RunRecord> Work(Activity? span, CancellationToken stop)
    {
        try
        {
            var work = await runs.Get(Id);
            if (_saved!.ResultVersion < RunRequest.CurrentResultVersion)
                await TakeOver(work);
            _dispatcher = new Dispatcher(work, GrainFactory, new SiloSlots(membership), span, _cancel.Token, stop);
            var working = _dispatcher.Run();
            await SaveProgressDuring(working, stop);
            var manifest = await working;
            return Current!.With(manifest);
        }
        catch (Exception error) when (!Faults.IsTransient(error) && !stop.IsCancellationRequested)
        {
            return Current!.FailedWith(error.Message);
        }
    }

    /// <summary>A run from an earlier release has no reminder in this cluster, and may have other units now.</summary>
    private async Task TakeOver(RunWork work)
    {
        await this.RegisterOrUpdateReminder(Reminder, Timing.Reminder, Timing.Reminder);
        await Save(work.Starting(_saved!.Trace) with { Started = _saved.Started, Coordinator = _saved.Coordinator });
    }

    private async Task SaveProgressDuring(Task working, CancellationToken stop)
    {
        while (true)
        {
            await Task.WhenAny(working, Task.Delay(Timing.SaveProgress, stop));
            if (working.IsCompleted || stop.IsCancellationRequested)
                return;
            DelayDeactivation(StayActive);
            try
            {
                await store.Put(BlobNames.Run(Id), Current, cancellation: CancellationToken.None);
            }
            catch (IOException)
            {
                // Stored progress only informs 'sddf runs', and the next save makes up for this one.
            }
        }
    }

    private async Task Finish(RunRecord run)
    {
        run = run with { Running = 0, SecondsLeft = null, Finished = DateTimeOffset.UtcNow };
        try
        {
            await Save(run);
        }
        catch (Exception error) when (!Faults.IsTransient(error))
        {
            _saved = run.FailedWith(error.Message);
        }
        log.RunEnded(Id, _saved!.State, _saved.Done, _saved.Failed);
    }

    private async Task Save(RunRecord run)
    {
        await store.Put(BlobNames.Run(Id), run);
        _saved = run;
    }

    private async Task<bool> HasIntactFiles() =>
        _saved is { Files.Count: > 0 } && await new StoredOutput(store, Id).Holds(_saved.Files);

    /// <summary>
    /// The grain is reentrant so that it can answer while it works; changes of state still take turns.
    /// </summary>
    private async Task InTurn(Func<Task> change)
    {
        await _changing.WaitAsync();
        try
        {
            await change();
        }
        finally
        {
            _changing.Release();
        }
    }
}
