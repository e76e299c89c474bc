namespace Sddf.Estimators.Statistics;

/// <summary>Welford's updates. MathNet's also keep the third and fourth moments, at several times the cost.</summary>
internal struct RunningMean
{
    private double _mean;
    private double _squares;

    public long Count { get; private set; }

    public readonly double Mean => Count > 0 ? _mean : double.NaN;

    public readonly double StandardError => Count > 1 ? Math.Sqrt(_squares / (Count - 1) / Count) : double.NaN;

    [MethodImpl(AggressiveInlining)]
    public void Add(double value)
    {
        Count++;
        double change = value - _mean;
        _mean += change / Count;
        _squares += change * (value - _mean);
    }
}
