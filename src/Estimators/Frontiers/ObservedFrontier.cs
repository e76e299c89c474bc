namespace Sddf.Estimators.Frontiers;

/// <summary>A point's part in a projection.</summary>
/// <param name="Point">Its place among those that the frontier is built on.</param>
/// <param name="Weight">λ.</param>
/// <param name="Abated">μ, which under weak disposal carries its inputs and nothing else.</param>
internal readonly record struct PointWeight(int Point, double Weight, double Abated);

/// <summary>Where a ray meets a frontier, and the points that reach it there.</summary>
/// <param name="Distance">As <see cref="Frontier.Distance"/>. If it is not finite, the rest is empty.</param>
/// <param name="Peers">The points.</param>
/// <param name="Slacks">By how much they do better still, in each column.</param>
internal sealed record Projection(double Distance, PointWeight[] Peers, double[] Slacks)
{
    /// <summary>That of a ray which never leaves the technology.</summary>
    public static Projection Unbounded { get; } = new(double.PositiveInfinity, [], []);

    /// <summary>Those of a plane that supports a convex frontier there, with <c>ray'w = 1</c>.</summary>
    public double[] Slopes { get; init; } = [];

    /// <summary>Between the distance and that plane's bound on it.</summary>
    public double Gap { get; init; }

    /// <summary>The most by which the peers and the slacks miss the point.</summary>
    public double Miss { get; init; }

    /// <summary>The most by which the plane cuts a ray of the technology.</summary>
    public double Cut { get; init; }

    /// <summary>The same, with the peers numbered as the rows that the frontier was built on.</summary>
    public Projection Among(int[] rows) =>
        this with
        {
            Peers = Array.ConvertAll(Peers, peer => peer with { Point = rows[peer.Point] }),
        };
}

/// <summary>A frontier that is built on observed points, and can name them.</summary>
internal abstract class ObservedFrontier : Frontier
{
    /// <summary>Of all ways to go the furthest along the ray, that with the greatest sum of slacks.</summary>
    /// <param name="point">Where the ray starts.</param>
    /// <param name="ray">Its direction.</param>
    /// <param name="worth">What a slack in each column counts for in that sum, at most 1.</param>
    public abstract Projection Project(
        ReadOnlySpan<double> point,
        ReadOnlySpan<double> ray,
        ReadOnlySpan<double> worth
    );
}
