using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Sddf.Grains.Diagnostics;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Grains.Runs;

/// <summary>A run, by its id.</summary>
[Alias("Sddf.Grains.Runs.ICoordinatorGrain"), GrainInterfaceType("Sddf.Grains.Runs.ICoordinatorGrain")]
internal interface ICoordinatorGrain : IGrainWithStringKey
{
    /// <summary>
    /// Starts or resumes the run whose request is in the store. Harmless if it is running, or done with its files
    /// intact.
    /// </summary>
    [Alias("47FE3DCD")]
    Task<RunStatus> Start(string? trace);

    [Alias("6DA207A7")]
    Task<RunStatus?> Status();

    [Alias("F1A30441")]
    Task<RunStatus?> Cancel();

    /// <summary>Cancels the run and removes its status. Its other blobs are the caller's to delete.</summary>
    [Alias("E44B5562")]
    Task Forget();
}

/// <summary>
/// Owns a run's status. A reminder brings it back on another silo if its own dies, and it then goes on from the store.
/// </summary>
[Reentrant]
[GrainType("coordinator")]
internal sealed class CoordinatorGrain(
    IStore store,
    RunCache runs,
    IClusterMembershipService membership,
    ILocalSiloDetails silo,
    ILogger<CoordinatorGrain> log
) : Grain, ICoordinatorGrain, IRemindable, IDisposable
{
    private const string Reminder = "resume";
    private readonly SemaphoreSlim _changing = new(1);
    private readonly CancellationTokenSource _leaving = new();
    private CancellationTokenSource _cancel = new();
    private Task _driving = Task.CompletedTask;
    private Dispatcher? _dispatcher;
    private RunRecord? _status;

    private string Id => this.GetPrimaryKeyString();

    private RunRecord? Current =>
        _status?.State == RunState.Running && _dispatcher is not null ? _dispatcher.Progress(_status) : _status;

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        _status = await store.Get<RunRecord>(BlobNames.Run(Id), cancellationToken);
        if (_status?.State == RunState.Running)
            _driving = Drive();
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        _leaving.CancelAsync();

    async Task<RunStatus> ICoordinatorGrain.Start(string? trace) => RunStatus.Of(await Start(trace));

    async Task<RunStatus?> ICoordinatorGrain.Cancel() => await Cancel() is { } run ? RunStatus.Of(run) : null;

    public Task<RunRecord> Start(string? trace) =>
        Alone(async () =>
        {
            if (
                _status?.State == RunState.Running
                || (_status is { Files.Count: > 0 } && await FilesAreIntact(_status))
            )
            {
                return Current!;
            }
            await _driving;
            RunWork work;
            try
            {
                runs.Forget(Id);
                work = await runs.Get(Id);
            }
            catch (InputException refusal)
            {
                return new RunRecord
                {
                    Id = Id,
                    State = RunState.Refused,
                    Error = refusal.Message,
                };
            }
            await store.Delete(work.Results.NameOf(work.Files, 0));
            await this.RegisterOrUpdateReminder(Reminder, Timing.Reminder, Timing.Reminder);
            await Save(
                new RunRecord
                {
                    Id = Id,
                    Kind = work.Job.Kind.Word(),
                    Total = work.Units,
                    Started = DateTimeOffset.UtcNow,
                    ResultVersion = work.Request.ResultVersion,
                    DataHash = work.Request.DataHash,
                    Seed = work.Job.RandomSeed,
                    Trace = trace,
                }
            );
            _driving = Drive();
            return _status!;
        });

    public Task<RunStatus?> Status() => Task.FromResult(Current is { } run ? RunStatus.Of(run) : null);

    public Task<RunRecord?> Cancel() =>
        Alone(async () =>
        {
            await _cancel.CancelAsync();
            await _driving;
            if (_status?.State == RunState.Running)
                await Finish(Current! with { State = RunState.Cancelled });
            return _status;
        });

    public async Task Forget()
    {
        await Cancel();
        await store.Delete(BlobNames.Run(Id));
        _status = null;
    }

    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        if (_status?.State != RunState.Running && _changing.CurrentCount > 0)
            await StopReminder();
    }

    public void Dispose()
    {
        _changing.Dispose();
        _leaving.Dispose();
        _cancel.Dispose();
    }

    private async Task Drive()
    {
        _cancel = new CancellationTokenSource();
        _dispatcher = null;
        _status = _status! with { Coordinator = silo.SiloAddress.Endpoint.ToString() };
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(_cancel.Token, _leaving.Token);
        using var span = Telemetry.Start("coordinator", _status.Trace, always: true)?.SetTag("sddf.run", Id);
        log.RunStarted(Id, _status.Total);
        for (int attempt = 0; !stop.IsCancellationRequested && _status.State == RunState.Running; attempt++)
        {
            try
            {
                await Finish(await Work(span, stop.Token));
            }
            catch (Exception error) when (Timing.IsTransient(error) || stop.IsCancellationRequested)
            {
                await Timing.BackOff(attempt, stop.Token);
            }
        }
        span?.SetTag("sddf.state", _status.State.Word());
    }

    private async Task<RunRecord> Work(Activity? span, CancellationToken stop)
    {
        try
        {
            _dispatcher = new Dispatcher(
                await runs.Get(Id),
                GrainFactory,
                new SiloSlots(membership),
                span,
                _cancel.Token,
                stop
            );
            var working = _dispatcher.Run();
            while (
                await Task.WhenAny(working, Task.Delay(Timing.SaveProgress, stop)) != working
                && !stop.IsCancellationRequested
            )
            {
                await SaveProgress();
            }
            var (manifest, failure) = await working;
            failure ??= manifest!.Digest.Failure;
            return Current! with
            {
                State = failure is null ? RunState.Done : RunState.Failed,
                Error = failure,
                Files = manifest?.Files ?? [],
                Summary = manifest?.Digest.Text ?? "",
                Warnings = manifest?.Digest.Warnings ?? [],
            };
        }
        catch (Exception error) when (!Timing.IsTransient(error) && !stop.IsCancellationRequested)
        {
            return Current! with { State = RunState.Failed, Error = error.Message };
        }
    }

    private async Task SaveProgress()
    {
        DelayDeactivation(TimeSpan.FromMinutes(10));
        try
        {
            await store.Put(BlobNames.Run(Id), Current);
        }
        catch (IOException)
        {
            // Stored progress only informs 'sddf runs', and the next save makes up for this one.
        }
    }

    private async Task Finish(RunRecord status)
    {
        status = status with { Running = 0, SecondsLeft = null, Finished = DateTimeOffset.UtcNow };
        try
        {
            await Save(status);
        }
        catch (Exception error) when (!Timing.IsTransient(error))
        {
            _status = status with { State = RunState.Failed, Error = error.Message };
        }
        log.RunEnded(Id, _status!.State, _status.Done, _status.Failed);
    }

    private async Task Save(RunRecord status)
    {
        await store.Put(BlobNames.Run(Id), status);
        _status = status;
    }

    private async Task StopReminder()
    {
        if (await this.GetReminder(Reminder) is { } reminder && _status?.State != RunState.Running)
            await this.UnregisterReminder(reminder);
    }

    private async Task<bool> FilesAreIntact(RunRecord status) =>
        (
            await Task.WhenAll(
                status.Files.Select(file => new StoredOutput(store, Id).Copy(file.Key, file.Value, Stream.Null))
            )
        ).All(intact => intact);

    /// <summary>
    /// The grain is reentrant so that it can answer while it works; changes of state still take turns.
    /// </summary>
    private async Task<T> Alone<T>(Func<Task<T>> change)
    {
        await _changing.WaitAsync();
        try
        {
            return await change();
        }
        finally
        {
            _changing.Release();
        }
    }
}
