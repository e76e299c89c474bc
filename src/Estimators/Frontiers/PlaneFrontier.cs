namespace Sddf.Estimators.Frontiers;

/// <summary>The technology inside a set of planes <c>α + w'z ≥ 0</c>.</summary>
/// <param name="planes">Each plane's α, then its w.</param>
/// <param name="dimension">The length of z.</param>
internal sealed class PlaneFrontier(double[] planes, int dimension) : Frontier
{
    /// <summary>A plane this nearly parallel to a ray is a wall: no step along the ray crosses it.</summary>
    private const double Parallel = 1e-10;

    /// <summary>Fitted points may lie outside a wall by the solver's tolerance, and are still in range.</summary>
    private const double WallTolerance = 1e-8;

    /// <summary>Planes with the same slopes, and intercepts this near, differ only by rounding.</summary>
    private const double SameIntercept = 1e-13;

    public double[] Planes => planes;

    public int Dimension => dimension;

    /// <summary>The planes with the given slopes through the given points. Identical planes are kept once.</summary>
    public static PlaneFrontier Through(double[] points, double[] slopes, int dimension)
    {
        var planes = new List<double>();
        var seen = new HashSet<int>(new SameSlopes(slopes, dimension));
        for (int at = 0; at < points.Length; at += dimension)
        {
            var w = slopes.AsSpan(at, dimension);
            double alpha = -Vectors.Dot(w, points.AsSpan(at, dimension));
            bool repeated =
                seen.TryGetValue(at, out int twin)
                && Math.Abs(alpha + Vectors.Dot(w, points.AsSpan(twin, dimension))) < SameIntercept;
            if (repeated)
                continue;
            seen.Add(at);
            planes.Add(alpha);
            planes.AddRange(w);
        }
        return new PlaneFrontier([.. planes], dimension);
    }

    [MethodImpl(AggressiveOptimization)]
    public override double Distance(ReadOnlySpan<double> point, ReadOnlySpan<double> ray)
    {
        double least = double.PositiveInfinity;
        double entry = double.NegativeInfinity;
        double parallel = Parallel * Vectors.Length(ray);
        for (int at = 0; at < planes.Length; at += dimension + 1)
        {
            var w = planes.AsSpan(at + 1, dimension);
            double inside = planes[at] + Vectors.Dot(w, point);
            double rate = Vectors.Dot(w, ray);
            if (rate > parallel)
                least = double.MinNative(least, inside / rate);
            else if (rate < -parallel)
                entry = Math.Max(entry, inside / rate);
            else if (inside < -WallTolerance)
                return double.NegativeInfinity;
        }

        // A plane with a negative slope can face away from a ray. For the linear DDF the distance is then to where the
        // line meets its one plane; under weak disposal, the line enters the technology there.
        if (planes.Length == dimension + 1 && double.IsFinite(entry))
            return entry;
        return entry <= least + WallTolerance ? least : double.NegativeInfinity;
    }

    /// <summary>The slopes of the plane that a ray from the point crosses first.</summary>
    public ReadOnlySpan<double> Support(ReadOnlySpan<double> point, ReadOnlySpan<double> ray)
    {
        var least = double.PositiveInfinity;
        var found = 0;
        for (int at = 0; at < planes.Length; at += dimension + 1)
        {
            double rate = Vectors.Dot(planes.AsSpan(at + 1, dimension), ray);
            double inside = planes[at] + Vectors.Dot(planes.AsSpan(at + 1, dimension), point);
            if (rate > Parallel * Vectors.Length(ray) && inside / rate < least)
            {
                least = inside / rate;
                found = at;
            }
        }
        return planes.AsSpan(found + 1, dimension);
    }

    /// <summary>Prepares for many distances along one ray.</summary>
    public Ray Along(ReadOnlySpan<double> ray)
    {
        List<double[]> crossed = [];
        List<double[]> walls = [];
        for (int at = 0; at < planes.Length; at += dimension + 1)
        {
            double rate = Vectors.Dot(planes.AsSpan(at + 1, dimension), ray);
            var plane = planes.AsSpan(at, dimension + 1);
            if (Math.Abs(rate) <= Parallel * Vectors.Length(ray))
                walls.Add(Vectors.Scaled(plane, 1));
            else
                crossed.Add(Vectors.Scaled(plane, 1 / rate));
        }
        return new Ray(new Envelope(crossed, dimension), new Envelope(walls, dimension));
    }

    /// <summary>
    /// The planes that a ray crosses, scaled to give the distance along it, and those that it runs beside.
    /// </summary>
    internal sealed record Ray(Envelope Crossed, Envelope Walls)
    {
        public bool Reaches(ReadOnlySpan<double> point) => Walls.Least(point) >= -WallTolerance;

        public double Distance(ReadOnlySpan<double> point) =>
            Reaches(point) ? Crossed.Least(point) : double.NegativeInfinity;
    }

    private sealed class SameSlopes(double[] slopes, int dimension) : IEqualityComparer<int>
    {
        public bool Equals(int a, int b) => slopes.AsSpan(a, dimension).SequenceEqual(slopes.AsSpan(b, dimension));

        public int GetHashCode(int at) => HashCode.Combine(slopes[at], slopes[at + dimension - 1]);
    }
}
