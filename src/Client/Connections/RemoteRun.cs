using Sddf.Grains.Runs;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Tables;

namespace Sddf.Client.Connections;

/// <summary>A run as the client sees it.</summary>
internal sealed class RemoteRun(Connection connection, string id)
{
    /// <summary>A cluster is asked often at first, so that a short run ends promptly, and then less often.</summary>
    private const int QuickPolls = 50;
    private static readonly TimeSpan QuickPoll = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan SlowPoll = TimeSpan.FromMilliseconds(500);

    /// <summary>Long enough for every silo to be replaced.</summary>
    private static readonly TimeSpan FollowPatience = TimeSpan.FromMinutes(3);

    public async Task<RunRecord> Start(string? trace, CancellationToken cancellation)
    {
        var status = await connection.Ask(grains => Coordinator(grains).Start(trace), cancellation);
        return status.State == RunState.Refused ? throw new InputException(status.Error!) : status.ToRecord();
    }

    public Task<RunRecord> Status(CancellationToken cancellation) => AskUnlessEnded(run => run.Status(), cancellation);

    public Task<RunRecord> Cancel(CancellationToken cancellation) => AskUnlessEnded(run => run.Cancel(), cancellation);

    public async Task Delete(CancellationToken cancellation)
    {
        await Stored(cancellation);
        await connection.Tell(grains => Coordinator(grains).Forget(), cancellation);
        await RunCatalogue.Delete(connection.Store, id);
    }

    /// <summary>Shows the run's progress until it ends.</summary>
    public async Task<RunRecord> Follow(RunRecord run, CancellationToken cancellation)
    {
        for (int polls = 0; run.State == RunState.Running; polls++)
        {
            string left = Terminal.TimeLeft(run.SecondsLeft);
            Terminal.Progress($"{run.Done:N0} of {run.Total:N0} units{left}", (double)run.Done / run.Total);
            await Task.Delay(connection.IsLocal || polls < QuickPolls ? QuickPoll : SlowPoll, cancellation);
            var status = await connection.Ask(grains => Coordinator(grains).Status(), cancellation, FollowPatience);
            run = status?.ToRecord() ?? throw new IOException($"Run {id} has been deleted.");
        }
        return run;
    }

    private ICoordinatorGrain Coordinator(IGrainFactory grains) => grains.GetGrain<ICoordinatorGrain>(id);

    /// <summary>A run that has ended is read from the store, so it needs no silo.</summary>
    private async Task<RunRecord> AskUnlessEnded(
        Func<ICoordinatorGrain, Task<RunStatus?>> question,
        CancellationToken cancellation
    )
    {
        var stored = await Stored(cancellation);
        if (stored.State != RunState.Running)
            return stored;
        var status = await connection.Ask(grains => question(Coordinator(grains)), cancellation);
        return status?.ToRecord() ?? throw Unknown();
    }

    private async Task<RunRecord> Stored(CancellationToken cancellation)
    {
        if (!BlobNames.IsWord(id))
            throw Unknown();
        return await connection.Store.Get<RunRecord>(BlobNames.Run(id), cancellation) ?? throw Unknown();
    }

    private InputException Unknown() => new($"There is no run '{Spelling.Brief(id)}'. 'sddf runs' lists them.");
}
