using MathNet.Numerics.Statistics;

namespace Sddf.Estimators.Economics;

/// <summary>Tells whether errors that were taken to be of one size plainly grow with the producer's.</summary>
internal static class GrowingSpread
{
    /// <summary>A smaller ratio costs least squares little, however sure it is.</summary>
    private const double LeastRatio = 2;

    /// <summary>The rank correlation must lie this many standard errors above zero.</summary>
    private const double LeastScore = 3;

    /// <summary>Errors below this share of the sizes are those of an exact fit.</summary>
    private const double Rounding = 1e-6;

    /// <summary>
    /// The mean absolute error of the largest third of the rows over that of the smallest third; null unless it
    /// plainly grows. Rows of the same size go together.
    /// </summary>
    public static double? Of(IEnumerable<double> sizes, IEnumerable<double> errors)
    {
        var (size, error) = Known([.. sizes], [.. errors]);
        if (size.Length <= LeastScore * LeastScore)
            return null;

        int third = size.Length / 3;
        double[] shuffled = [.. size];
        double mostSmall = ArrayStatistics.OrderStatisticInplace(shuffled, third);
        double leastLarge = ArrayStatistics.OrderStatisticInplace(shuffled, size.Length + 1 - third);
        double large = MeanError(size, error, from: leastLarge, to: double.PositiveInfinity);
        double ratio = large / MeanError(size, error, from: double.NegativeInfinity, to: mostSmall);
        if (!(ratio >= LeastRatio && large > Rounding * (size.Max() - size.Min())))
            return null;

        double score = Correlation.Spearman(size, error) * Math.Sqrt(size.Length - 1);
        return score > LeastScore ? ratio : null;
    }

    /// <summary>The rows in which both are finite, with the errors' signs dropped.</summary>
    private static (double[] Sizes, double[] Errors) Known(double[] sizes, double[] errors)
    {
        int[] rows = [.. Enumerable.Range(0, sizes.Length).Where(row => double.IsFinite(sizes[row] + errors[row]))];
        return (Array.ConvertAll(rows, row => sizes[row]), Array.ConvertAll(rows, row => Math.Abs(errors[row])));
    }

    private static double MeanError(double[] sizes, double[] errors, double from, double to) =>
        errors.Where((_, row) => sizes[row] >= from && sizes[row] <= to).Average();
}
