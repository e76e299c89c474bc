namespace Sddf.Estimators;

/// <summary>A mean and its standard error.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="StandardError">Its standard error; NaN for fewer than two values.</param>
public readonly record struct Estimate(double Mean, double StandardError)
{
    /// <summary>Whether the mean is more than two standard errors from zero.</summary>
    internal bool IsClear => Math.Abs(Mean) > 2 * StandardError;

    internal static Estimate Of(IEnumerable<double> values)
    {
        var mean = default(RunningMean);
        foreach (double value in values)
            mean.Add(value);
        return mean.Estimate;
    }
}

/// <summary>Welford's updates. MathNet's also keep the third and fourth moments, at several times the cost.</summary>
internal struct RunningMean
{
    private double _mean;
    private double _squares;

    public long Count { get; private set; }

    public readonly Estimate Estimate =>
        new(Count > 0 ? _mean : double.NaN, Count > 1 ? Math.Sqrt(_squares / (Count - 1) / Count) : double.NaN);

    [MethodImpl(AggressiveInlining)]
    public void Add(double value)
    {
        double change = value - _mean;
        _mean += change / ++Count;
        _squares += change * (value - _mean);
    }
}
