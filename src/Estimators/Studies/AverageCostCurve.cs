namespace Sddf.Estimators.Studies;

/// <summary>
/// Average cost against size on the ray through the medians. Size is expected cost, and average cost is an index that
/// is 100 at the most productive scale. That gives producers of any mix a place beside the curve.
/// </summary>
internal sealed class AverageCostCurve
{
    public const double Best = 100;

    /// <summary>Each point beyond the data is this many times as large as the one before.</summary>
    private const double Step = 1.1;

    /// <summary>They reach about 300 times the largest size of the typical mix.</summary>
    private const int MostSteps = 60;

    private readonly (double Size, double Index)[] _whole;
    private readonly double[] _sizes;

    /// <param name="ray">The ray through the medians.</param>
    /// <param name="mpss">Its most productive scale.</param>
    /// <param name="largest">The size of the largest producer.</param>
    public AverageCostCurve(ScaleRay ray, Mpss mpss, double largest)
    {
        (double Size, double Index) PointAt(double t) => (ray.Value(t), Best * ray.Value(t) / t / mpss.AverageCost);
        static bool IsPossible((double Size, double Index) point) =>
            point.Size > 0 && double.IsFinite(point.Size + point.Index);

        double[] ladder = ray.Ladder();
        Points = [.. ladder.Append(mpss.Cost / mpss.AverageCost).Order().Select(PointAt).Where(IsPossible)];
        if (Points is [.., var last] && last.Size < largest)
        {
            var outward = Enumerable.Range(0, MostSteps).Select(step => PointAt(ladder[^1] * Math.Pow(Step, step)));
            Beyond = [.. outward.TakeWhile(point => IsPossible(point) && point.Size < Step * Step * largest)];
        }
        _whole = [.. Points.Concat(Beyond).OrderBy(point => point.Size).ThenByDescending(point => point.Index)];
        _sizes = Array.ConvertAll(_whole, point => point.Size);
    }

    /// <summary>From the smallest size. None if the ray has no most productive scale.</summary>
    public IReadOnlyList<(double Size, double Index)> Points { get; }

    /// <summary>
    /// The curve's extrapolated end. The typical mix leaves the data where one driver does, and producers of another
    /// mix may be larger.
    /// </summary>
    public IReadOnlyList<(double Size, double Index)> Beyond { get; } = [];

    /// <summary>
    /// A producer's average cost: as far above the curve as its cost is above the expected. NaN unless both are
    /// positive.
    /// </summary>
    public double IndexOf(double cost, double expected) =>
        cost > 0 && expected > 0 && double.IsFinite(expected) ? At(expected) * cost / expected : double.NaN;

    /// <summary>Straight between the points on log scales, and level beyond the ends.</summary>
    private double At(double size)
    {
        if (_whole.Length == 0)
            return Best;
        int found = Array.BinarySearch(_sizes, size);
        int next = found >= 0 ? found : ~found;
        if (next == _whole.Length)
            return _whole[^1].Index;
        if (found >= 0 || next == 0)
            return _whole[next].Index;

        var (below, above) = (_whole[next - 1], _whole[next]);
        double share = Math.Log(size / below.Size) / Math.Log(above.Size / below.Size);
        return below.Index * Math.Pow(above.Index / below.Index, share);
    }
}
