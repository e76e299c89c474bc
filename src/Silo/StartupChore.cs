using Sddf.Grains;

namespace Sddf.Silo;

/// <summary>
/// Work that a silo does once when it starts, and tries again until the store and the cluster allow it.
/// </summary>
internal abstract class StartupChore : BackgroundService
{
    protected abstract Task Run();

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        for (int attempt = 0; !stoppingToken.IsCancellationRequested; attempt++)
        {
            try
            {
                await Run().WaitAsync(stoppingToken);
                return;
            }
            catch (Exception error) when (Faults.IsTransient(error) || error is InputException or IOException)
            {
                await Timing.BackOff(attempt, stoppingToken);
            }
        }
    }
}
