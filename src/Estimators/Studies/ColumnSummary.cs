using MathNet.Numerics.Statistics;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Studies;

/// <summary>A column's summary statistics.</summary>
internal sealed class ColumnSummary(string name, double[] values)
{
    public string Name { get; } = name;

    public int Count { get; } = values.Length;

    public double Mean { get; } = values.Mean();

    /// <summary><c>m₃/m₂^1.5</c>.</summary>
    public double Skewness { get; } = values.PopulationSkewness();

    public double Minimum { get; } = values.Min();

    public double Q10 { get; } = Quantiles.Of(values, 0.1);

    public double Q25 { get; } = Quantiles.Of(values, 0.25);

    public double Median { get; } = Quantiles.Median(values);

    public double Q75 { get; } = Quantiles.Of(values, 0.75);

    public double Maximum { get; } = values.Max();
}
