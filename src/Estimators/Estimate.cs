using MathNet.Numerics.Statistics;

namespace Sddf.Estimators;

/// <summary>A mean and its standard error.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="StandardError">Its standard error; NaN for fewer than two values.</param>
public readonly record struct Estimate(double Mean, double StandardError)
{
    /// <summary>Whether the mean is more than two standard errors from zero.</summary>
    internal bool IsClear => Math.Abs(Mean) > 2 * StandardError;

    internal static Estimate Of(IEnumerable<double> values) => Of(new RunningStatistics(values));

    internal static Estimate Of(RunningStatistics values) => new(values.Mean, values.StandardDeviation / Math.Sqrt(values.Count));
}
