namespace Sddf.Estimators.Studies;

/// <summary>
/// Average cost against size on the ray through the medians. Size is expected cost, and average cost is an index that
/// is 100 at the most productive scale. That gives producers of any mix a place beside the curve.
/// </summary>
internal sealed class AverageCostCurve
{
    public const double Best = 100;

    private readonly double[] _sizes;

    public AverageCostCurve(CostShape shape, Mpss mpss)
    {
        IEnumerable<(double Cost, double Average)> rungs = shape.Costs.Zip(shape.Averages);
        Points =
        [
            .. rungs
                .Append((mpss.Cost, Average: mpss.AverageCost))
                .Select(rung => (Size: rung.Cost, Index: Best * rung.Average / mpss.AverageCost))
                .Where(point => point.Size > 0 && double.IsFinite(point.Size + point.Index))
                .OrderBy(point => point.Size)
                .ThenByDescending(point => point.Index),
        ];
        _sizes = [.. Points.Select(point => point.Size)];
    }

    /// <summary>From the smallest size. None if the ray has no most productive scale.</summary>
    public IReadOnlyList<(double Size, double Index)> Points { get; }

    /// <summary>
    /// A producer's average cost: as far above the curve as its cost is above the expected. NaN unless both are
    /// positive.
    /// </summary>
    public double IndexOf(double cost, double expected) =>
        cost > 0 && expected > 0 && double.IsFinite(expected) ? At(expected) * cost / expected : double.NaN;

    /// <summary>Straight between the points on log scales, and level beyond the ends.</summary>
    private double At(double size)
    {
        if (Points.Count == 0)
            return Best;
        int found = Array.BinarySearch(_sizes, size);
        int next = found >= 0 ? found : ~found;
        if (next == Points.Count)
            return Points[^1].Index;
        if (found >= 0 || next == 0)
            return Points[next].Index;

        var (below, above) = (Points[next - 1], Points[next]);
        double share = Math.Log(size / below.Size) / Math.Log(above.Size / below.Size);
        return below.Index * Math.Pow(above.Index / below.Index, share);
    }
}
