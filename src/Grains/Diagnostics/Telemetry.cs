using System.Diagnostics;
using System.Diagnostics.Metrics;
using Sddf.Jobs.Planning;

namespace Sddf.Grains.Diagnostics;

/// <summary>
/// Spans and metrics. They hold sizes, indices and certificates, and never a name or a value from the data.
/// </summary>
public static class Telemetry
{
    public const string Name = "Sddf";

    /// <summary>A block of replications has thousands of solves, which are all alike.</summary>
    private const int SolvesTracedPerItem = 10;

    private static readonly ActivitySource Source = new(Name);
    private static readonly Meter Meter = new(Name);
    private static readonly Counter<long> Fits = Meter.CreateCounter<long>("sddf.fits", "{fit}");
    private static readonly Histogram<double> SolveTime = Meter.CreateHistogram(
        "sddf.solve.duration",
        unit: "s",
        advice: new InstrumentAdvice<double> { HistogramBucketBoundaries = [1e-4, 1e-3, 0.01, 0.1, 1, 10, 100, 1000] }
    );

    internal static Counter<long> Retries { get; } = Meter.CreateCounter<long>("sddf.retries", "{retry}");

    internal static Counter<long> Occurrences { get; } =
        Meter.CreateCounter<long>("sddf.schedule.occurrences", "{occurrence}");

    internal static UpDownCounter<long> QueueDepth { get; } =
        Meter.CreateUpDownCounter<long>("sddf.queue.depth", "{unit}");

    /// <summary>A span under a parent given as W3C trace context, or else at the root of a new trace.</summary>
    public static Activity? StartOrBegin(string name, string? parent = null)
    {
        var context = ActivityContext.TryParse(parent, null, out var parsed) ? parsed : default;
        return Source.StartActivity(name, ActivityKind.Internal, context);
    }

    /// <summary>A span under a parent. Work whose parent is not traced has none.</summary>
    internal static Activity? Start(string name, string? parent) => parent is null ? null : StartOrBegin(name, parent);

    internal static Action<SolveRecord> WatchSolves(Activity? item)
    {
        int seen = 0;
        return solve =>
        {
            Fits.Add(1, new KeyValuePair<string, object?>("converged", solve.Certificate.Converged));
            SolveTime.Record(solve.Elapsed.TotalSeconds);
            seen++;
            if (item is not null && seen <= SolvesTracedPerItem)
                Trace(solve, item);
        };
    }

    private static void Trace(SolveRecord solve, Activity item)
    {
        var began = DateTimeOffset.UtcNow - solve.Elapsed;
        using var span = Source.StartActivity("solve", ActivityKind.Internal, item.Context, startTime: began);
        span?.SetTag("sddf.n", solve.Rows);
        span?.SetTag("sddf.direction", string.Join(':', solve.Direction.Select(g => $"{g:F2}")));
        span?.SetTag("sddf.iterations", solve.Certificate.Iterations);
        span?.SetTag("sddf.gap", solve.Certificate.RelativeGap);
    }
}
