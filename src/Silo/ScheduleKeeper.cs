using Sddf.Grains;
using Sddf.Grains.Schedules;
using Sddf.Storage;
using Sddf.Storage.Schedules;

namespace Sddf.Silo;

/// <summary>
/// When a silo starts, gives every stored schedule its reminder. A cluster of a new result version has none yet, and an
/// occurrence that was missed while all silos were down starts at once.
/// </summary>
internal sealed class ScheduleKeeper(IStore store, IGrainFactory grains) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        for (int attempt = 0; !stoppingToken.IsCancellationRequested; attempt++)
        {
            try
            {
                await RefreshAll().WaitAsync(stoppingToken);
                return;
            }
            catch (Exception error) when (Faults.IsTransient(error) || error is InputException or IOException)
            {
                await Timing.BackOff(attempt, stoppingToken);
            }
        }
    }

    private async Task RefreshAll()
    {
        var schedules = await ScheduleCatalogue.All(store);
        await Task.WhenAll(schedules.Select(schedule => grains.GetGrain<IScheduleGrain>(schedule.Name).Refresh()));
    }
}
