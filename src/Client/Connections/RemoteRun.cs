using System.Diagnostics;
using Sddf.Grains;
using Sddf.Grains.Runs;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Storage.Schedules;
using Sddf.Storage.Tidying;
using Sddf.Tables;

namespace Sddf.Client.Connections;

/// <summary>A run as the client sees it.</summary>
internal sealed class RemoteRun(Connection connection, string id)
{
    /// <summary>A cluster is asked often at first, so that a short run ends promptly, and then less often.</summary>
    private const int QuickPolls = 50;

    /// <summary>Asking a silo in this process takes from its cores, so it is asked often only near the end.</summary>
    private const double LastSeconds = 5;
    private static readonly TimeSpan QuickPoll = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan SlowPoll = TimeSpan.FromMilliseconds(500);

    /// <summary>The run of that id, or else the latest good run of the schedule of that name.</summary>
    public static async Task<RemoteRun> Named(Connection connection, string name)
    {
        var store = connection.Store;
        bool isSchedule =
            BlobNames.IsWord(name)
            && await store.Bytes(BlobNames.Run(name)) is null
            && await store.Bytes(BlobNames.Schedule(name)) is not null;
        if (!isSchedule)
            return new RemoteRun(connection, name);

        foreach (var good in (await new History(store, name).Now()).Where(each => each.Outcome == OccurrenceState.Done))
        {
            if (await store.Bytes(BlobNames.Run(good.Run!)) is not null)
                return new RemoteRun(connection, good.Run!);
        }
        throw new IOException($"Schedule {name} has no good run. See 'sddf schedule history {name}'.");
    }

    public async Task<RunRecord> Start(string? trace, CancellationToken cancellation)
    {
        var run = (await connection.Ask(grains => Coordinator(grains).Start(trace), cancellation)).ToRecord();
        return run.State == RunState.Refused ? throw new InputException(run.Error!) : run;
    }

    /// <summary>If no silo answers, a run that has stalled is told of from the store, with that as its error.</summary>
    public async Task<RunRecord> Status(CancellationToken cancellation)
    {
        try
        {
            return await AskUnlessEnded(run => run.Status(), cancellation);
        }
        catch (NoSiloException silence)
        {
            return (await Stored(cancellation)).UnlessSavedSince(Timing.StallTime) with { Error = silence.Message };
        }
    }

    public Task<RunRecord> Cancel(CancellationToken cancellation) => AskUnlessEnded(run => run.Cancel(), cancellation);

    public async Task Delete(CancellationToken cancellation)
    {
        await Stored(cancellation);
        await connection.Tell(grains => Coordinator(grains).Forget(), cancellation);
        await Garbage.DeleteRun(connection.Store, id);
    }

    public async Task<RunRecord> Follow(CancellationToken cancellation) =>
        await Follow(await AskUnlessEnded(run => run.Status(), cancellation), cancellation);

    /// <summary>Shows the run's progress until it ends, or has stalled for too long.</summary>
    public async Task<RunRecord> Follow(RunRecord run, CancellationToken cancellation)
    {
        var sinceSaved = Stopwatch.StartNew();
        for (int polls = 0; run.State == RunState.Running; polls++)
        {
            string outlook = run.IsStalled ? $", {Terminal.Stall(run)}" : Terminal.TimeLeft(run.SecondsLeft);
            Terminal.Progress($"{run.Done:N0} of {run.Total:N0} work items{outlook}", (double)run.Done / run.Total);
            bool mayEndSoon = connection.IsLocal ? run.SecondsLeft is null or < LastSeconds : polls < QuickPolls;
            await Task.Delay(mayEndSoon ? QuickPoll : SlowPoll, cancellation);

            var next = await Poll(run, cancellation);
            if (next.Saved != run.Saved || connection.IsLocal)
                sinceSaved.Restart();
            run = next;
            if (sinceSaved.Elapsed > Timing.Patience)
            {
                throw new IOException(
                    $"Run {id} is {Terminal.Stall(run)}: its silos or the store are down. "
                        + "It goes on when they are back: see 'sddf runs'."
                );
            }
        }
        return run;
    }

    private async Task<RunRecord> Poll(RunRecord known, CancellationToken cancellation)
    {
        try
        {
            var status = await connection.Ask(grains => Coordinator(grains).Status(), cancellation, Timing.Poll);
            return status?.ToRecord().NotBehind(known) ?? throw new IOException($"Run {id} has been deleted.");
        }
        catch (NoSiloException)
        {
            return known.AsStalled();
        }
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
