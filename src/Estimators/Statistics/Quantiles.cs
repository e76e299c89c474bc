using MathNet.Numerics.Statistics;

namespace Sddf.Estimators.Statistics;

internal static class Quantiles
{
    /// <summary>By linear interpolation, R's type 7.</summary>
    public static double Of(IEnumerable<double> values, double share) =>
        ArrayStatistics.QuantileCustomInplace(values.ToArray(), share, QuantileDefinition.R7);

    public static double Median(IEnumerable<double> values) => Of(values, 0.5);
}
