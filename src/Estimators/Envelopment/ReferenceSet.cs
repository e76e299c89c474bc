using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators.Envelopment;

/// <summary>
/// Those of some rows that lie on their technology's frontier. They are a few in a hundred, and span it alone.
/// </summary>
internal sealed class ReferenceSet
{
    /// <summary>A row that is further inside than this, in the unit cube, is not needed.</summary>
    private const double Inside = 1e-9;
    private const int FirstBatch = 64;

    private readonly Sample _sample;
    private readonly Axioms _axioms;
    private readonly ObservedFrontier _frontier;

    /// <summary>A slack counts in the data's units.</summary>
    private readonly double[] _worth;

    /// <summary>Keeps all the rows.</summary>
    public ReferenceSet(Sample sample, int[] rows, Axioms axioms)
    {
        _sample = sample;
        _axioms = axioms;
        _frontier = axioms.Around(sample.PointsOf(rows));
        _worth = Vectors.Scaled(sample.Cube.Range, 1 / sample.Cube.Range.Max());
        Rows = rows;
    }

    /// <summary>In order.</summary>
    public int[] Rows { get; }

    /// <summary>Rows come in ever larger batches, of which the frontier so far turns nearly all away.</summary>
    public static ReferenceSet Among(Sample sample, int[] rows, Axioms axioms, ParallelOptions work)
    {
        ReferenceSet Pruned(int[] candidates) =>
            new(sample, new ReferenceSet(sample, candidates, axioms).NotInside(candidates, work), axioms);

        var set = Pruned(rows[..Math.Min(FirstBatch, rows.Length)]);
        for (int seen = FirstBatch; seen < rows.Length; seen *= 2)
            set = Pruned([.. set.Rows, .. set.NotInside(rows[seen..Math.Min(2 * seen, rows.Length)], work)]);
        return set;
    }

    public double Distance(int row, double[] ray) => _frontier.Distance(_sample.Point(row), ray);

    /// <summary>Its peers are rows of the sample.</summary>
    public Projection Project(int row, double[] ray) => _frontier.Project(_sample.Point(row), ray, _worth).Among(Rows);

    private int[] NotInside(int[] rows, ParallelOptions work)
    {
        double[] outward = [.. _worth.Select(_ => 1.0)];
        outward.AsSpan(_axioms.WeakBads.First.._axioms.WeakBads.End).Clear();
        bool[] isInside = work.Map(rows, row => Distance(row, outward) is > Inside and < double.MaxValue);
        return [.. rows.Where((_, at) => !isInside[at])];
    }
}
