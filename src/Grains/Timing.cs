using Azure;
using Sddf.Storage;

namespace Sddf.Grains.Runs;

/// <summary>How long the pipeline waits, and for what.</summary>
internal static class Timing
{
    /// <summary>
    /// A call for a unit returns after this long even if the unit goes on, well inside Orleans' 30 s timeout.
    /// </summary>
    public static readonly TimeSpan Poll = TimeSpan.FromSeconds(10);

    public static readonly TimeSpan Reminder = TimeSpan.FromSeconds(15);

    public static readonly TimeSpan SaveProgress = TimeSpan.FromSeconds(5);

    /// <summary>Faults of the network, the cluster or the store, which say nothing about the work.</summary>
    public static bool IsTransient(Exception error) =>
        error
            is StoreUnavailableException
                or TimeoutException
                or OrleansException
                or OperationCanceledException
                or RequestFailedException
                or AggregateException;

    /// <summary>From about 0.2 s up to about 6 s, with jitter. Returns early, without throwing, if stopped.</summary>
    public static async Task BackOff(int attempt, CancellationToken stop) =>
        await Task.Delay(
                TimeSpan.FromSeconds(0.2 * Math.Pow(2, Math.Min(attempt, 5)) * (0.5 + Random.Shared.NextDouble())),
                stop
            )
            .ConfigureAwait(ConfigureAwaitOptions.ContinueOnCapturedContext | ConfigureAwaitOptions.SuppressThrowing);
}
