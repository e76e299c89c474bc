using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>
/// A vector shaped like the primal unknowns: one ε a point, each slice's reduced slopes v, and any δ.
/// </summary>
/// <remarks>Unsafe: both arrays hold whole registers for every slice of the set that they were made for.</remarks>
internal readonly unsafe struct Unknowns<TV>(WorkingSet<TV> set, Arena arena)
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>One spare register follows, for the origin.</summary>
    public double* Distances { get; } = arena.Take<double>(set.Padded + TV.Count);

    public TV* Slopes { get; } = arena.Take<TV>(set.SliceCount * set.Unknowns);

    /// <summary>The context's coefficients. A loss that minimises them out never reads them.</summary>
    public double[] Coefficients { get; } = new double[set.ContextColumns];

    /// <summary>The distances without their padding.</summary>
    public Span<double> OfPoints => new(Distances, set.Planes);

    /// <summary>Zeroes the lanes past the last point, and the origin's register.</summary>
    public void ClearPadding() => new Span<double>(Distances + set.Planes, set.Padded + TV.Count - set.Planes).Clear();

    /// <summary>Sets this vector to a + factor·b.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Combine(in Unknowns<TV> a, double factor, in Unknowns<TV> b)
    {
        TV scale = TV.All(factor);
        for (int s = 0; s < set.SliceCount; s++)
            ((TV*)Distances)[s] = TV.MultiplyAdd(scale, ((TV*)b.Distances)[s], ((TV*)a.Distances)[s]);
        for (int at = 0; at < set.SliceCount * set.Unknowns; at++)
            Slopes[at] = TV.MultiplyAdd(scale, b.Slopes[at], a.Slopes[at]);
        for (int c = 0; c < Coefficients.Length; c++)
            Coefficients[c] = a.Coefficients[c] + factor * b.Coefficients[c];
    }
}
