using System.Text.Json.Serialization;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Simulations;

/// <summary>Pairs test monotonicity and triples concavity, within one group or across two.</summary>
internal enum Neighbours
{
    [JsonStringEnumMemberName("pairs_within")]
    PairsWithin,

    [JsonStringEnumMemberName("pairs_across")]
    PairsAcross,

    [JsonStringEnumMemberName("triples_within")]
    TriplesWithin,

    [JsonStringEnumMemberName("triples_across")]
    TriplesAcross,
}

internal readonly record struct BreakCount(double Broken, double Cases);

/// <summary>How many neighbouring fitted points of an isoquant break its shape.</summary>
[JsonConverter(typeof(StoredAs<ShapeBreaks, double[]>))]
internal sealed class ShapeBreaks : IStoredAs<ShapeBreaks, double[]>
{
    /// <summary>The length of the stored form: the breaks and the cases of each kind of neighbours.</summary>
    public const int Width = 8;

    private readonly BreakCount[] _counts;

    private ShapeBreaks(BreakCount[] counts) => _counts = counts;

    public BreakCount this[Neighbours kind] => _counts[(int)kind];

    public static ShapeBreaks Among(double[] fitted, int[] groups)
    {
        var points = fitted.Chunk(2).Zip(groups, (z, group) => new Point(-z[0], -z[1], group));
        Point[] sorted = [.. points.OrderBy(point => point.X).ThenByDescending(point => point.Y)];
        var breaks = FromStored(new double[Width]);
        for (int i = 1; i < sorted.Length; i++)
            breaks.AddPair(sorted[i - 1], sorted[i]);
        for (int i = 2; i < sorted.Length; i++)
            breaks.AddTriple(sorted[i - 2], sorted[i - 1], sorted[i]);
        return breaks;
    }

    public static ShapeBreaks FromStored(double[] form) =>
        new([.. form.Chunk(2).Select(pair => new BreakCount(pair[0], pair[1]))]);

    public double[] ToStored() => [.. _counts.SelectMany(count => new[] { count.Broken, count.Cases })];

    /// <summary>On an upright stretch of the frontier rounding decides the order, and no order is a break.</summary>
    private void AddPair(Point a, Point b)
    {
        var kind = a.Group == b.Group ? Neighbours.PairsWithin : Neighbours.PairsAcross;
        Add(kind, Math.Min(b.Y - a.Y, b.X - a.X));
    }

    private void AddTriple(Point a, Point b, Point c)
    {
        var kind = a.Group == b.Group && b.Group == c.Group ? Neighbours.TriplesWithin : Neighbours.TriplesAcross;
        double chord = double.Hypot(c.X - a.X, c.Y - a.Y);
        double belowChord = ((b.X - a.X) * (c.Y - a.Y) - (b.Y - a.Y) * (c.X - a.X)) / chord;
        Add(kind, Math.Min(belowChord, c.X - b.X));
    }

    private void Add(Neighbours kind, double violation)
    {
        var (broken, cases) = this[kind];
        _counts[(int)kind] = new BreakCount(violation > GroupConvexity.Tolerance ? broken + 1 : broken, cases + 1);
    }

    private readonly record struct Point(double X, double Y, int Group);
}
