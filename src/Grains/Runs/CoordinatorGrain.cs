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

    /// <summary>The run's end, if the store refused to take it.</summary>
    private RunRecord? _unsaved;

    private string Id => this.GetPrimaryKeyString();

    private RecordKeeper Keeper => field ??= new RecordKeeper(store, Id);

    private RunRecord? Saved => _unsaved ?? Keeper.Stored;

    private bool IsRunning => Saved?.State == RunState.Running;

    private RunRecord? Current => IsRunning && _dispatcher is not null ? _dispatcher.Progress(Saved!) : Saved;

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        await Keeper.Load(cancellationToken);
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

    public Task<RunStatus?> Status() =>
        Task.FromResult(Current is { } run ? RunStatus.Of(run.UnlessSavedSince(Timing.StallTime)) : null);

    public async Task<RunStatus?> Cancel()
    {
        await InTurn(Halt);
        return await Status();
    }

    public async Task Forget()
    {
        await InTurn(Halt);
        await Keeper.Delete();
        _unsaved = null;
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
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(_cancel.Token, _leaving.Token);
        using var span = Telemetry.StartOrBegin("coordinator", Saved!.Trace)?.SetTag("sddf.run", Id);
        log.RunStarted(Id, Saved.Total);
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
        span?.SetTag("sddf.state", Documents.WordOf(Saved.State));
    }

    private async Task<RunRecord> Work(Activity? span, CancellationToken stop)
    {
        try
        {
            var work = await runs.Get(Id);
            await (Saved!.ResultVersion < RunRequest.CurrentResultVersion ? TakeOver(work) : Save(Current!));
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

    /// <summary>
    /// A run from an earlier release has no reminder in this cluster, and may have other work items now.
    /// </summary>
    private async Task TakeOver(RunWork work)
    {
        await this.RegisterOrUpdateReminder(Reminder, Timing.Reminder, Timing.Reminder);
        await Save(work.Starting(Saved!.Trace) with { Started = Saved.Started });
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
                await Save(Current!);
            }
            catch (IOException)
            {
                // The next save makes up for this one. Until one succeeds, the run shows as stalled.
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
            _unsaved = run.FailedWith(error.Message);
        }
        log.RunEnded(Id, Saved!.State, Saved.Done, Saved.Failed);
    }

    /// <summary>
    /// If another has written the record, this activation leaves, and the next starts from the store.
    /// </summary>
    private async Task Save(RunRecord run)
    {
        try
        {
            await Keeper.Save(run with { Coordinator = silo.SiloAddress.Endpoint.ToString() });
            _unsaved = null;
        }
        catch (SupersededException)
        {
            log.Superseded(Id);
            DeactivateOnIdle();
            await _leaving.CancelAsync();
            throw;
        }
    }

    private async Task<bool> HasIntactFiles() =>
        Saved is { Files.Count: > 0 } && await new StoredOutput(store, Id).Holds(Saved.Files);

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
