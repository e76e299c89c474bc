using System.Globalization;

namespace Sddf.Grains;

/// <summary>How long the pipeline waits.</summary>
public static class Timing
{
    /// <summary>For the tests alone, which shorten every wait by one factor so that faults play out sooner.</summary>
    internal const string ScaleVariable = "SDDF_TEST_WAIT_SCALE";

    private const double FirstBackOffSeconds = 0.2;
    private const int MostDoublings = 5;

    private static readonly double Scale = double.Parse(
        Environment.GetEnvironmentVariable(ScaleVariable) ?? "1",
        CultureInfo.InvariantCulture
    );

    /// <summary>Orleans' usual limit on a grain call.</summary>
    public static TimeSpan Call => Seconds(30);

    /// <summary>
    /// A call for a work item returns after this long even if the work item goes on, well inside that limit.
    /// </summary>
    public static TimeSpan Poll => Seconds(10);

    /// <summary>How soon a run or a schedule whose silo has died is woken on another.</summary>
    public static TimeSpan Reminder => Seconds(15);

    public static TimeSpan SaveProgress => Seconds(5);

    /// <summary>
    /// A run has stalled if it was last saved before this. Some saves may be late, and clocks may differ.
    /// </summary>
    public static DateTimeOffset StallTime => DateTimeOffset.UtcNow - 4 * SaveProgress;

    /// <summary>How long a client waits out a fault: long enough for every silo to be replaced.</summary>
    public static TimeSpan Patience => Seconds(180);

    public static TimeSpan Seconds(double seconds) => TimeSpan.FromSeconds(Scale * seconds);

    /// <summary>From about 0.2 s up to about 6 s, with jitter. Returns early, without throwing, if stopped.</summary>
    public static async Task BackOff(int attempt, CancellationToken stop)
    {
        double jitter = 0.5 + Random.Shared.NextDouble();
        var wait = Seconds(FirstBackOffSeconds * Math.Pow(2, Math.Min(attempt, MostDoublings)) * jitter);
        await Task.Delay(wait, stop)
            .ConfigureAwait(ConfigureAwaitOptions.ContinueOnCapturedContext | ConfigureAwaitOptions.SuppressThrowing);
    }
}
