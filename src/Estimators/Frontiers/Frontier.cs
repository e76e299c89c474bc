namespace Sddf.Estimators.Frontiers;

/// <summary>The boundary of a technology, in the unit cube.</summary>
internal abstract class Frontier
{
    /// <summary>
    /// The largest δ with <c>point − δ·ray</c> in the technology; negative infinity if the line misses it.
    /// </summary>
    public abstract double Distance(ReadOnlySpan<double> point, ReadOnlySpan<double> ray);
}
