using Sddf.Grains.Runs;
using Sddf.Storage;
using Sddf.Storage.Runs;

namespace Sddf.Silo;

/// <summary>
/// When a silo starts, wakes the unfinished runs of earlier result versions. Their reminders belong to another cluster,
/// so nothing else would.
/// </summary>
internal sealed class RunKeeper(IStore store, IGrainFactory grains) : StartupChore
{
    protected override async Task Run()
    {
        var runs = await RunCatalogue.All(store);
        var orphans = runs.Where(run =>
            run is { State: RunState.Running, ResultVersion: < RunRequest.CurrentResultVersion }
        );
        await Task.WhenAll(orphans.Select(run => grains.GetGrain<ICoordinatorGrain>(run.Id).Status()));
    }
}
