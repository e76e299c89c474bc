using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Studies;

/// <summary>
/// Intervals by subsampling without replacement. A fit to a random half of the producers strays from the whole sample's
/// about as far as that strays from the truth, whatever the noise looks like, and no row is repeated, which is what
/// misleads the plain bootstrap under shape constraints. A 90% interval is the estimate ± the 90th percentile of that
/// distance.
/// </summary>
internal static class HalfSampling
{
    /// <summary>A slope that a draw has at zero is so only within the solver's tolerance.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>One fit, read on each period's grid.</summary>
    public static GridReading[] Draw(
        Estimator estimator,
        StudyDesign design,
        FitOptions options,
        int index,
        CancellationToken cancellation
    )
    {
        int count = design.Producers.Count;
        int[] order = new RandomStream(design.Options.Seed, Purpose.Bootstrap, index).Permutation(count);
        int[] half = design.Producers.RowsOf(order[..(count / 2)]);
        var fit = estimator.Fit(design.Resample(half), options.Among(half) with { Stream = index }, cancellation);

        GridReading Read(StudyPeriod period) =>
            fit.Certificate.Converged
                ? GridReading.Of(period.Grid.Read(period.FunctionOf([fit.Model])))
                : GridReading.Failed;
        return [.. design.Periods.Select(Read)];
    }

    public static GridIntervals Intervals(IReadOnlyList<GridPoint> grid, GridReading[] draws, double level)
    {
        var low = new List<IReadOnlyList<double>>();
        var high = new List<IReadOnlyList<double>>();
        foreach (var (at, point) in grid.Index())
        {
            var readings = draws.Where(draw => !draw.HasFailed).Select(draw => draw.Points[at]);
            var intervals = point
                .Figures()
                .Zip(Figures.Collect(readings, point.MarginalCosts.Count), (estimate, values) =>
                    Around(estimate, values, level)
                );
            low.Add(intervals.Select(interval => interval.Low).InOrder());
            high.Add(intervals.Select(interval => interval.High).InOrder());
        }
        return new GridIntervals(low, high, draws.Length, draws.Count(draw => !draw.IsComplete));
    }

    /// <summary>The interval stops at zero, unless the estimate itself lies below.</summary>
    public static Interval Around(double estimate, double[] draws, double level)
    {
        var distances = draws.Select(draw => Math.Abs(draw - estimate)).Where(double.IsFinite);
        double halfWidth = Quantiles.ForPrediction(distances, level);
        double floor = Math.Min(0, estimate);
        double low = estimate - halfWidth;
        return new Interval(estimate, low < floor + Tolerance * halfWidth ? floor : low, estimate + halfWidth);
    }
}
