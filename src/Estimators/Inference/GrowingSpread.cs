using MathNet.Numerics.Statistics;

namespace Sddf.Estimators;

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
    /// plainly grows.
    /// </summary>
    public static double? Of(IEnumerable<double> sizes, IEnumerable<double> errors)
    {
        var known = sizes.Zip(errors, (size, error) => (Size: size, Error: Math.Abs(error)));
        (double Size, double Error)[] rows = [.. known.Where(row => double.IsFinite(row.Size + row.Error))];
        if (rows.Length <= LeastScore * LeastScore)
            return null;

        double[] bySize = Array.ConvertAll(rows, row => row.Error);
        double[] ordered = Array.ConvertAll(rows, row => row.Size);
        Array.Sort(ordered, bySize);
        int third = rows.Length / 3;
        double large = bySize[^third..].Average();
        double ratio = large / bySize[..third].Average();
        if (!(ratio >= LeastRatio && large > Rounding * (ordered[^1] - ordered[0])))
            return null;

        double score = Correlation.Spearman(ordered, bySize) * Math.Sqrt(rows.Length - 1);
        return score > LeastScore ? ratio : null;
    }
}
