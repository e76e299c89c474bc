using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Studies;

/// <summary>What a fit to half the producers says.</summary>
/// <param name="Grids">Its reading of each period's grid.</param>
/// <param name="Slopes">Its marginal costs at all the study's rows, row by row; none if it failed.</param>
internal sealed record HalfSample(GridReading[] Grids, double[] Slopes);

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

    public static HalfSample Draw(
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

        if (!fit.Certificate.Converged)
            return new HalfSample([.. design.Periods.Select(_ => GridReading.Failed)], Slopes: []);
        return new HalfSample(
            [.. design.Periods.Select(period => GridReading.Of(period.Grid.Read(period.FunctionOf([fit.Model]))))],
            [.. design.Sample.Rows.SelectMany(row => SlopesAt(fit.Model, design, row))]
        );
    }

    /// <summary>The half width of the interval of each marginal cost of a period's rows, row by row.</summary>
    public static double[] ReachesAt(StudyPeriod period, Model model, StudyDesign design, HalfSample[] draws)
    {
        double[][] drawn = [.. draws.Select(draw => draw.Slopes).Where(slopes => slopes.Length > 0)];
        int drivers = design.View.Sample.Drivers.Length;
        IEnumerable<double> OfRow(int row) =>
            SlopesAt(model, design, row)
                .Select(
                    (slope, q) => Reach(slope, drawn.Select(slopes => slopes[row * drivers + q]), design.Options.Level)
                );
        return [.. period.Rows.SelectMany(OfRow)];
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

    public static Interval Around(double estimate, double[] draws, double level) =>
        Around(estimate, Reach(estimate, draws, level));

    /// <summary>The interval stops at zero, unless the estimate itself lies below.</summary>
    public static Interval Around(double estimate, double reach)
    {
        double floor = Math.Min(0, estimate);
        double low = estimate - reach;
        return new Interval(estimate, low < floor + Tolerance * reach ? floor : low, estimate + reach);
    }

    private static double Reach(double estimate, IEnumerable<double> draws, double level) =>
        Quantiles.ForPrediction(draws.Select(draw => Math.Abs(draw - estimate)).Where(double.IsFinite), level);

    private static double[] SlopesAt(Model model, StudyDesign design, int row)
    {
        var function = design.View.Of(model.In(design.Options.Context, row), row);
        double[] drivers = design.View.Sample.DriversOf(row);
        var slopes = new double[drivers.Length];
        function.Value(function.Response!, drivers, slopes);
        return slopes;
    }
}
