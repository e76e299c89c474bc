using MathNet.Numerics.Statistics;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Studies;

/// <summary>A column's summary statistics. Skewness is <c>m₃/m₂^1.5</c>.</summary>
internal sealed record ColumnSummary(
    int Count,
    double Mean,
    double Skewness,
    double Minimum,
    double Q25,
    double Median,
    double Q75,
    double Maximum
)
{
    public static ColumnSummary Of(double[] values) =>
        new(
            values.Length,
            values.Mean(),
            values.PopulationSkewness(),
            values.Min(),
            Quantiles.Of(values, 0.25),
            Quantiles.Median(values),
            Quantiles.Of(values, 0.75),
            values.Max()
        );
}
