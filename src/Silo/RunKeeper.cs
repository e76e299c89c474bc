using Sddf.Grains.Runs;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Silo;

/// <summary>
/// When a silo starts, wakes the unfinished runs. That is sooner than their reminders would, and those of earlier
/// result versions have none in this cluster.
/// </summary>
internal sealed class RunKeeper(IStore store, IGrainFactory grains) : StartupChore
{
    /// <summary>An unfinished run is saved all the time, so those that were written last come first.</summary>
    protected override async Task Run()
    {
        var records = await store.Entries(BlobNames.Runs);
        await StoreAccess.Each(records.OrderByDescending(record => record.Written), Wake);
    }

    private async Task Wake(BlobEntry record)
    {
        var run = await store.Get<RunRecord>(record.Name);
        if (run is { State: RunState.Running, ResultVersion: <= RunRequest.CurrentResultVersion })
            await grains.GetGrain<ICoordinatorGrain>(run.Id).Status();
    }
}
