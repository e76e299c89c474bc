namespace Sddf.Estimators.Frontiers;

/// <summary>The free disposal hull of Deprins, Simar and Tulkens: all that some one point does as well as.</summary>
internal sealed class StaircaseFrontier(double[] points, int dimension) : ObservedFrontier
{
    /// <summary>Distances whose steps in the unit cube are this near are the same.</summary>
    private const double Rounding = 1e-14;

    private int Count => points.Length / dimension;

    [MethodImpl(AggressiveOptimization)]
    public override double Distance(ReadOnlySpan<double> point, ReadOnlySpan<double> ray)
    {
        double furthest = double.NegativeInfinity;
        for (int peer = 0; peer < Count; peer++)
            furthest = Math.Max(furthest, DistanceBy(peer, point, ray));
        return furthest;
    }

    public override Projection Project(ReadOnlySpan<double> point, ReadOnlySpan<double> ray, ReadOnlySpan<double> worth)
    {
        double distance = Distance(point, ray);
        var best = new Projection(distance, [], []);
        double tie = distance - Rounding / Vectors.Length(ray);
        for (int peer = 0; peer < Count && double.IsFinite(distance); peer++)
        {
            if (DistanceBy(peer, point, ray) < tie)
                continue;
            var slacks = new double[dimension];
            for (int c = 0; c < dimension; c++)
                slacks[c] = Math.Max(0, point[c] - distance * ray[c] - points[peer * dimension + c]);
            if (best.Peers.Length == 0 || Vectors.Dot(worth, slacks) > Vectors.Dot(worth, best.Slacks))
                best = new Projection(distance, [new PointWeight(peer, Weight: 1, Abated: 0)], slacks);
        }
        return best;
    }

    [MethodImpl(AggressiveInlining)]
    private double DistanceBy(int peer, ReadOnlySpan<double> point, ReadOnlySpan<double> ray)
    {
        // A loss grows along the ray, and the peer may match it only from some distance on.
        double distance = double.PositiveInfinity;
        double least = double.NegativeInfinity;
        for (int c = 0; c < dimension; c++)
        {
            double lead = point[c] - points[peer * dimension + c];
            if (ray[c] > 0)
                distance = Math.Min(distance, lead / ray[c]);
            else if (ray[c] < 0)
                least = Math.Max(least, lead / ray[c]);
            else if (lead < 0)
                return double.NegativeInfinity;
        }
        return distance >= least ? distance : double.NegativeInfinity;
    }
}
