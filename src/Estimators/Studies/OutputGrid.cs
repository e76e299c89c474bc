using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Studies;

/// <summary>The mixes of outputs at which a cost function is read.</summary>
internal sealed class OutputGrid
{
    private const int MostCrossed = 6;
    private static readonly int[] Levels = [25, 50, 75];
    private readonly Sample _sample;
    private readonly double[][] _quartiles;

    public OutputGrid(Sample sample, IReadOnlyList<string> ratioOutputs)
    {
        _sample = sample;
        _quartiles = Array.ConvertAll(sample.Columns[1..], column =>
            Array.ConvertAll(Levels, level => Quantiles.Of(column, level / 100.0))
        );
        Medians = Array.ConvertAll(_quartiles, quartiles => quartiles[1]);
        var outputs = Enumerable.Range(0, Medians.Length);
        Mixes =
            Medians.Length <= MostCrossed
                ?
                [
                    .. outputs.Aggregate<int, IEnumerable<int[]>>(
                        [
                            [],
                        ],
                        (mixes, _) => mixes.SelectMany(mix => Levels.Select(level => (int[])[.. mix, level]))
                    ),
                ]
                :
                [
                    [.. outputs.Select(_ => 50)],
                    .. from q in outputs
                    from level in Levels
                    where level != 50
                    select outputs.Select(other => other == q ? level : 50).ToArray(),
                ];
        int Index(string name) => Array.IndexOf(sample.Cube.Names, name) - 1;
        Pair =
            ratioOutputs.Count == 2 ? (Index(ratioOutputs[0]), Index(ratioOutputs[1]))
            : Medians.Length < 2 ? null
            : (from a in outputs from b in outputs where a != b select (a, b)).MinBy(pair =>
                Math.Abs(Math.Log(2 * Medians[pair.b] / Medians[pair.a])) is var miss && double.IsFinite(miss)
                    ? miss
                    : double.MaxValue
            );
    }

    public double[] Medians { get; }

    /// <summary>Percentiles, the last output varying fastest.</summary>
    public int[][] Mixes { get; }

    /// <summary>The two outputs of the ratio table and the cost surface.</summary>
    public (int First, int Second)? Pair { get; }

    public double[] OutputsAt(IReadOnlyList<int> mix) =>
        [.. mix.Select((level, q) => _quartiles[q][Array.IndexOf(Levels, level)])];

    public GridPoint[] Read(AveragedCost function) => Array.ConvertAll(Mixes, mix =>
        {
            double[] outputs = OutputsAt(mix);
            double[] marginal = new double[mix.Length];
            return new GridPoint(
                mix,
                function.Cost(outputs, marginal),
                marginal,
                new ScaleRay(function, outputs).Mpss()
            );
        });

    /// <summary>t = 1 is the first output's median, or its mean if the median is zero.</summary>
    public RatioPoint[] ReadRatios(AveragedCost function) =>
        Pair is not var (first, second)
            ? []
            :
            [
                .. Enumerable
                    .Range(2, 7)
                    .Select(tenths =>
                    {
                        double[] scaled = new double[Medians.Length];
                        double[] held = [.. Medians];
                        scaled[first] = Medians[first] > 0 ? Medians[first] : _sample.Columns[first + 1].Average();
                        scaled[second] = scaled[first] * tenths / 10;
                        held[first] = 0;
                        held[second] = 0;
                        return new RatioPoint(
                            _sample.Names[first + 1],
                            _sample.Names[second + 1],
                            tenths / 10.0,
                            new ScaleRay(function, scaled, held).Mpss()
                        );
                    }),
            ];
}
