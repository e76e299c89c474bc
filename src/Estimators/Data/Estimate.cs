using Sddf.Estimators.Statistics;

namespace Sddf.Estimators;

/// <summary>A mean and its standard error.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="StandardError">Its standard error; NaN for fewer than two values.</param>
public readonly record struct Estimate(double Mean, double StandardError)
{
    /// <summary>Whether the mean is more than two standard errors from zero.</summary>
    internal bool IsClear => Math.Abs(Mean) > 2 * StandardError;

    /// <summary>By the normal distribution.</summary>
    internal Interval IntervalAt(double level)
    {
        double reach = CriticalValue.OfNormal(level) * StandardError;
        return new Interval(Mean, Mean - reach, Mean + reach);
    }

    internal static Estimate Of(RunningMean values) => new(values.Mean, values.StandardError);

    internal static Estimate Of(IEnumerable<double> values)
    {
        var mean = default(RunningMean);
        foreach (double value in values)
            mean.Add(value);
        return Of(mean);
    }

    /// <summary>The mean of first² − second² over the rows that both reach, with its paired standard error.</summary>
    internal static Estimate OfSquaresLess(
        IEnumerable<double> first,
        IEnumerable<double> second,
        Producers? producers = null
    )
    {
        double[] excess = [.. first.Zip(second, (a, b) => a * a - b * b)];
        int[] rows = [.. Enumerable.Range(0, excess.Length).Where(row => double.IsFinite(excess[row]))];
        var plain = Of(rows.Select(row => excess[row]));
        if (producers?.Among(rows) is not { HaveRepeats: true } among)
            return plain;

        double[] sums = among.Sums(rows.Select(row => excess[row] - plain.Mean));
        return plain with { StandardError = Of(sums).StandardError * among.Count / rows.Length };
    }
}
