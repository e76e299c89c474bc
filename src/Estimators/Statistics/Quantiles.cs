using MathNet.Numerics.Statistics;

namespace Sddf.Estimators.Statistics;

internal static class Quantiles
{
    /// <summary>By linear interpolation, R's type 7.</summary>
    public static double Of(IEnumerable<double> values, double share) =>
        ArrayStatistics.QuantileCustomInplace(values.ToArray(), share, QuantileDefinition.R7);

    /// <summary>
    /// At rank share·(n + 1), R's type 6. One more value falls below it with just that chance, however few there are.
    /// </summary>
    public static double ForPrediction(IEnumerable<double> values, double share) =>
        ArrayStatistics.QuantileCustomInplace(values.ToArray(), share, QuantileDefinition.R6);

    public static double Median(IEnumerable<double> values) => Of(values, 0.5);
}
