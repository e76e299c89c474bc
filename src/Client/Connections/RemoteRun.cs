using Sddf.Grains.Runs;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Tables;

namespace Sddf.Client.Connections;

/// <summary>A run as the client sees it.</summary>
internal sealed class RemoteRun(Connection connection, string id)
{
    /// <summary>Long enough for every silo to be replaced.</summary>
    private const int FollowSeconds = 180;

    public IStore Store => connection.Store;

    public async Task<RunRecord> Start(string? trace, CancellationToken cancellation)
    {
        var status = (await Ask(run => run.Start(trace), cancellation)).ToRecord();
        return status.State == RunState.Refused ? throw new InputException(status.Error!) : status;
    }

    /// <summary>A run that has ended is read from the store, so it needs no silo.</summary>
    public async Task<RunRecord> Status(CancellationToken cancellation) =>
        await Stored(cancellation) is { State: not RunState.Running } ended
            ? ended
            : (await Ask(run => run.Status(), cancellation))?.ToRecord() ?? throw Unknown();

    public async Task<RunRecord> Cancel(CancellationToken cancellation) =>
        await Stored(cancellation) is { State: not RunState.Running } ended
            ? ended
            : (await Ask(run => run.Cancel(), cancellation))?.ToRecord() ?? throw Unknown();

    public async Task Delete(CancellationToken cancellation)
    {
        await Stored(cancellation);
        await Ask(
            async run =>
            {
                await run.Forget();
                return id;
            },
            cancellation
        );
        await RunCatalogue.Delete(Store, id);
    }

    public async Task<RunRecord> Follow(RunRecord status, CancellationToken cancellation)
    {
        for (int polls = 0; status.State == RunState.Running; polls++)
        {
            Terminal.Progress(
                $"{status.Done:N0} of {status.Total:N0} "
                    + $"units{(status.SecondsLeft is { } left ? $", about {Terminal.Duration(left)} left" : "")}",
                (double)status.Done / status.Total
            );
            await Task.Delay(Store is FolderStore || polls < 50 ? 100 : 500, cancellation);
            status = (await Ask(run => run.Status(), cancellation, FollowSeconds))?.ToRecord()
                ?? throw new IOException($"Run {id} has been deleted.");
        }
        return status;
    }

    private Task<T> Ask<T>(
        Func<ICoordinatorGrain, Task<T>> question,
        CancellationToken cancellation,
        int seconds = 25
    ) => connection.Call(grains => question(grains.GetGrain<ICoordinatorGrain>(id)), cancellation, seconds);

    private async Task<RunRecord> Stored(CancellationToken cancellation) =>
        (BlobNames.IsWord(id) ? await Store.Get<RunRecord>(BlobNames.Run(id), cancellation) : null) ?? throw Unknown();

    private InputException Unknown() => new($"There is no run '{Spelling.Short(id)}'. 'sddf runs' lists them.");
}
