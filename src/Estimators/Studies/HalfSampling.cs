using MathNet.Numerics.Statistics;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Studies;

/// <summary>
/// Intervals by subsampling without replacement. A fit to a random half of the rows strays from the whole sample's
/// about as far as that strays from the truth, whatever the noise looks like, and no row is repeated, which is what
/// misleads the plain bootstrap under shape constraints. The interval is the estimate ± the 90th percentile of that
/// distance, taken at rank 0.9(N + 1), which one more draw stays under nine times in ten however small N is.
/// </summary>
internal static class HalfSampling
{
    private const double Level = 0.9;

    /// <summary>The grid's quantities from one half; empty if the fit did not converge.</summary>
    public static double[][] Draw(
        Learner learner,
        FoldFit setting,
        OutputGrid grid,
        long seed,
        int index,
        CancellationToken cancellation
    )
    {
        int n = learner.Sample.Count;
        int[] rows = new RandomStream(seed, Purpose.Bootstrap, index).Permutation(n)[..(n / 2)];
        var trained = learner.Train(rows, setting, index, cancellation);
        return trained.Fit.Certificate?.Converged == false
            ? []
            : Array.ConvertAll(
                grid.Read(new AveragedCost(learner.Sample.Cube, [learner.CostOf(trained, rows)])),
                point => point.Quantities()
            );
    }

    public static GridIntervals Intervals(IReadOnlyList<GridPoint> grid, double[][][] draws)
    {
        double[][] estimates = [.. grid.Select(point => point.Quantities())];
        double Width(int point, int quantity) =>
            draws
                .Where(draw => draw.Length > 0)
                .Select(draw => Math.Abs(draw[point][quantity] - estimates[point][quantity]))
                .Where(double.IsFinite)
                .QuantileCustom(Level, QuantileDefinition.R6);
        double[][] widths =
        [
            .. estimates.Select((values, point) => values.Select((_, quantity) => Width(point, quantity)).ToArray()),
        ];
        return new GridIntervals(
            [
                .. estimates.Zip(widths, (values, width) =>
                    values.Zip(width, (value, half) => Math.Max(Math.Min(0, value), value - half)).ToArray()
                ),
            ],
            [.. estimates.Zip(widths, (values, width) => values.Zip(width, (value, half) => value + half).ToArray())],
            draws.Length,
            draws.Count(draw => draw.Length == 0 || !draw.All(point => point.All(double.IsFinite)))
        );
    }
}
