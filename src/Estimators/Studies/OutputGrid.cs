using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Studies;

/// <summary>The mixes of outputs at which a cost function is read, or of inputs for a production function.</summary>
internal sealed class OutputGrid
{
    private const int MedianLevel = 50;

    /// <summary>Six outputs make 729 mixes. With more, one output at a time leaves its median.</summary>
    private const int MostCrossed = 6;

    private static readonly int[] Levels = [25, MedianLevel, 75];

    /// <summary>The second output over the first, in the rows of the paper's table.</summary>
    private static readonly double[] Ratios = [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8];

    private readonly Sample _sample;
    private readonly Dictionary<int, double[]> _outputsAtLevel;

    public OutputGrid(Sample sample, IReadOnlyList<string> ratioOutputs)
    {
        double[] OutputsAt(int level) =>
            Array.ConvertAll(sample.Drivers, column => Quantiles.Of(column, level / 100.0));

        _sample = sample;
        _outputsAtLevel = Levels.ToDictionary(level => level, OutputsAt);
        int outputs = sample.Drivers.Length;
        Mixes = [.. outputs <= MostCrossed ? Lattice.Points(Levels, outputs) : OneAtATime(outputs)];
        MedianPoint = Array.FindIndex(Mixes, IsAllMedians);
        Pair = ratioOutputs is [string first, string second]
            ? new OutputPair(Array.IndexOf(sample.DriverNames, first), Array.IndexOf(sample.DriverNames, second))
            : OutputPair.Usual(sample.Drivers);
    }

    public double[] Medians => _outputsAtLevel[MedianLevel];

    /// <summary>Each point's percentiles, the last output varying fastest.</summary>
    public int[][] Mixes { get; }

    /// <summary>The point at which every output is at its median.</summary>
    public int MedianPoint { get; }

    public OutputPair? Pair { get; }

    public static bool IsAllMedians(IEnumerable<int> percentiles) => percentiles.All(level => level == MedianLevel);

    /// <summary>The points at which one output rises through its quartiles, with the others at their medians.</summary>
    public int[] PointsAlong(int output)
    {
        bool OthersAreMedians(int point) => IsAllMedians(Mixes[point].Where((_, other) => other != output));
        return [.. Enumerable.Range(0, Mixes.Length).Where(OthersAreMedians).OrderBy(point => Mixes[point][output])];
    }

    public double[] OutputsAt(IReadOnlyList<int> mix) => [.. mix.Select((level, q) => _outputsAtLevel[level][q])];

    public GridPoint[] Read(Model function) => Array.ConvertAll(Mixes, mix => Read(function, mix));

    public GridPoint ReadMedians(Model function) => Read(function, Mixes[MedianPoint]);

    public RatioPoint[] ReadRatios(Model function) =>
        Pair is { } pair ? Array.ConvertAll(Ratios, ratio => ReadRatio(function, pair, ratio)) : [];

    /// <summary>The outputs at a row of the ratio table's most productive scale; NaN if it has none.</summary>
    public double[] OutputsAtMpss(RatioPoint point)
    {
        var (scaled, outputs) = RayOf(Pair!.Value, point.Ratio);
        Vectors.AddScaled(outputs, point.Mpss.Cost / point.Mpss.AverageCost, scaled);
        return outputs;
    }

    private static IEnumerable<int[]> OneAtATime(int outputs)
    {
        int[] medians = [.. Enumerable.Repeat(MedianLevel, outputs)];
        yield return medians;
        for (int q = 0; q < outputs; q++)
        {
            foreach (int level in Levels.Except([MedianLevel]))
            {
                int[] mix = [.. medians];
                mix[q] = level;
                yield return mix;
            }
        }
    }

    private GridPoint Read(Model function, int[] mix)
    {
        double[] outputs = OutputsAt(mix);
        var marginal = new double[mix.Length];
        double cost = PossibleCost.Of(function, outputs, marginal);
        return new GridPoint(mix, cost, marginal, new ScaleRay(function, outputs).Mpss());
    }

    private RatioPoint ReadRatio(Model function, OutputPair pair, double ratio)
    {
        var (scaled, held) = RayOf(pair, ratio);
        var mpss = new ScaleRay(function, scaled, held).Mpss();
        return new RatioPoint(_sample.DriverNames[pair.First], _sample.DriverNames[pair.Second], ratio, mpss);
    }

    /// <summary>t = 1 is the first output's median, or its mean if the median is zero.</summary>
    private (double[] Scaled, double[] Held) RayOf(OutputPair pair, double ratio)
    {
        var (first, second) = pair;
        var scaled = new double[Medians.Length];
        scaled[first] = Medians[first] > 0 ? Medians[first] : _sample.Drivers[first].Average();
        scaled[second] = scaled[first] * ratio;

        double[] held = [.. Medians];
        held[first] = 0;
        held[second] = 0;
        return (scaled, held);
    }
}
