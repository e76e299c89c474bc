using System.Diagnostics;
using System.Diagnostics.Metrics;
using Sddf.Estimators.Solver;

namespace Sddf.Grains.Diagnostics;

/// <summary>
/// Spans and metrics. They hold sizes, indices and certificates, and never a name or a value from the data.
/// </summary>
internal static class Telemetry
{
    public const string Name = "Sddf";
    private const int SolvesTracedPerUnit = 10;
    private static readonly ActivitySource Source = new(Name);
    private static readonly Meter Meter = new(Name);
    private static readonly Counter<long> Fits = Meter.CreateCounter<long>("sddf.fits", "{fit}");
    private static readonly Histogram<double> SolveTime = Meter.CreateHistogram(
        "sddf.solve.duration",
        "s",
        null,
        null,
        new InstrumentAdvice<double> { HistogramBucketBoundaries = [1e-4, 1e-3, 0.01, 0.1, 1, 10, 100, 1000] }
    );

    public static Counter<long> Retries { get; } = Meter.CreateCounter<long>("sddf.retries", "{retry}");

    public static UpDownCounter<long> QueueDepth { get; } =
        Meter.CreateUpDownCounter<long>("sddf.queue.depth", "{unit}");

    /// <summary>
    /// A span under a parent given as W3C trace context. Without a parent there is none, unless
    /// <paramref name="always"/>.
    /// </summary>
    public static Activity? Start(string name, string? parent, bool always = false) =>
        ActivityContext.TryParse(parent, null, out var context) || always
            ? Source.StartActivity(name, ActivityKind.Internal, context)
            : null;

    public static Action<SolveReport> WatchSolves(Activity? unit)
    {
        int seen = 0;
        return solve =>
        {
            Fits.Add(1, new KeyValuePair<string, object?>("converged", Certificate.Of(solve.Evidence).Converged));
            SolveTime.Record(solve.Elapsed.TotalSeconds);
            if (unit is null || seen++ >= SolvesTracedPerUnit)
                return;
            using var span = Source.StartActivity(
                "solve",
                ActivityKind.Internal,
                unit.Context,
                startTime: DateTimeOffset.UtcNow - solve.Elapsed
            );
            span?.SetTag("sddf.n", solve.Problem.Count)
                .SetTag("sddf.direction", string.Join(':', solve.Problem.SlopeSets[0].Direction.Select(g => $"{g:F2}")))
                .SetTag("sddf.iterations", solve.Evidence.Iterations)
                .SetTag("sddf.gap", solve.Evidence.RelativeGap);
        };
    }
}
