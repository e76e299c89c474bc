using Sddf.Grains.Runs;
using Sddf.Grains.Schedules;
using Sddf.Storage;
using Sddf.Storage.Runs;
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
                await Task.WhenAll(
                        (await RunCatalogue.Read<Schedule>(store, BlobNames.Schedules)).Select(schedule =>
                            grains.GetGrain<IScheduleGrain>(schedule.Name).Refresh()
                        )
                    )
                    .WaitAsync(stoppingToken);
                return;
            }
            catch (Exception error) when (Timing.IsTransient(error) || error is InputException or IOException)
            {
                await Timing.BackOff(attempt, stoppingToken);
            }
        }
    }
}
