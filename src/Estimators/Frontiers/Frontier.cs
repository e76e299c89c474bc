namespace Sddf.Estimators.Frontiers;

/// <summary>The boundary of a technology, in the unit cube.</summary>
internal abstract class Frontier
{
    /// <summary>
    /// The largest δ with <c>point − δ·ray</c> in the technology; negative infinity if the line misses it.
    /// </summary>
    public abstract double Distance(ReadOnlySpan<double> point, ReadOnlySpan<double> ray);

    /// <summary>
    /// The distance along the line through the point and the centre. At the centre itself the first axis serves.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public double RadialDistance(ReadOnlySpan<double> point, ReadOnlySpan<double> centre)
    {
        Span<double> ray = stackalloc double[point.Length];
        for (int c = 0; c < ray.Length; c++)
            ray[c] = Math.Max(0, centre[c] - point[c]);
        if (!ray.ContainsAnyExcept(0))
            ray[0] = 1;
        return Distance(point, ray) * Vectors.Length(ray);
    }
}
