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

    /// <summary>Takes in the values of another, by the formula of Chan, Golub and LeVeque.</summary>
    public void Add(RunningMean other)
    {
        if (other.Count == 0)
            return;
        double change = other._mean - _mean;
        double share = (double)other.Count / (Count + other.Count);
        _mean += change * share;
        _squares += other._squares + change * change * share * Count;
        Count += other.Count;
    }

    /// <summary>Three numbers for each, to be stored.</summary>
    public static double[] Flatten(IEnumerable<RunningMean> means) =>
        [.. means.SelectMany(each => new[] { each.Count, each._mean, each._squares })];

    /// <summary>Adds up stored lists of one length, place by place and in their order.</summary>
    public static RunningMean[] Merge(IEnumerable<double[]> stored)
    {
        RunningMean[]? merged = null;
        foreach (double[] list in stored)
        {
            double[][] parts = [.. list.Chunk(3)];
            merged ??= new RunningMean[parts.Length];
            foreach (var (at, part) in parts.Index())
            {
                merged[at]
                    .Add(
                        new RunningMean
                        {
                            Count = (long)part[0],
                            _mean = part[1],
                            _squares = part[2],
                        }
                    );
            }
        }
        return merged ?? [];
    }
}
