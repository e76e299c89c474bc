using Sddf.Grains.Schedules;
using Sddf.Storage;
using Sddf.Storage.Schedules;

namespace Sddf.Silo;

/// <summary>
/// When a silo starts, gives every stored schedule its reminder. A cluster of a new result version has none yet, and an
/// occurrence that was missed while all silos were down starts at once.
/// </summary>
internal sealed class ScheduleKeeper(IStore store, IGrainFactory grains) : StartupChore
{
    protected override async Task Run()
    {
        var schedules = await ScheduleCatalogue.All(store);
        await Task.WhenAll(schedules.Select(schedule => grains.GetGrain<IScheduleGrain>(schedule.Name).Refresh()));
    }
}
