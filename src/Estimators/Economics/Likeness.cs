using MathNet.Numerics.Statistics;

namespace Sddf.Estimators.Economics;

/// <summary>
/// Finds the rows that are most like a row in size and mix. They are nearest to it in the logarithms of the drivers,
/// each over its standard deviation.
/// </summary>
internal sealed class Likeness
{
    private const int Neighbours = 5;

    private readonly double[][] _points;

    /// <summary>Each point's place along the diagonal. No two points are nearer to each other than these are.</summary>
    private readonly double[] _sizes;
    private readonly int[] _bySize;
    private readonly int[] _rankOf;
    private readonly int[] _producerOf;

    public Likeness(Sample sample, IReadOnlyList<string>? ids)
    {
        _producerOf = Producers.Of(ids, sample.Count).OfRow;
        double[][] columns = Array.ConvertAll(sample.Drivers, Standardised);
        _points = [.. sample.Rows.Select(row => Array.ConvertAll(columns, column => column[row]))];
        _sizes = Array.ConvertAll(_points, point => point.Sum() / Math.Sqrt(point.Length));
        _bySize = [.. sample.Rows.OrderBy(row => _sizes[row])];
        _rankOf = [.. sample.Rows.OrderBy(rank => _bySize[rank])];
    }

    public int Count => _points.Length;

    /// <summary>The nearest first. Of one producer only the nearest row counts, and none of the row's own.</summary>
    public int[] NearestTo(int row)
    {
        List<(double Distance, int Row)> nearest = [];
        double Reach() => nearest.Count < Neighbours ? double.PositiveInfinity : nearest[^1].Distance;
        foreach (int step in (int[])[-1, 1])
        {
            for (int rank = _rankOf[row] + step; rank >= 0 && rank < _bySize.Length; rank += step)
            {
                int other = _bySize[rank];
                if (Math.Abs(_sizes[other] - _sizes[row]) >= Reach())
                    break;
                double distance = MathNet.Numerics.Distance.Euclidean(_points[row], _points[other]);
                if (distance < Reach() && _producerOf[other] != _producerOf[row])
                {
                    nearest =
                    [
                        .. nearest
                            .Append((Distance: distance, Row: other))
                            .Order()
                            .DistinctBy(each => _producerOf[each.Row])
                            .Take(Neighbours),
                    ];
                }
            }
        }
        return [.. nearest.Select(each => each.Row)];
    }

    private static double[] Standardised(double[] column)
    {
        double[] logs = Cells.LikeLogs(column);
        double deviation = logs.PopulationStandardDeviation();
        return deviation > 0 ? Vectors.Scaled(logs, 1 / deviation) : new double[column.Length];
    }
}
