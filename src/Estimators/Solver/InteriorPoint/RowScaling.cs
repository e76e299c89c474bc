using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>
/// The scale of each point's constraints. Log errors count a clinic as much as a large hospital, so the clinic's
/// slacks, violations and regularisation must be smaller in proportion to its size.
/// </summary>
/// <remarks>Unsafe: both arrays have a spare register past the padding, and are 1 beyond the last point.</remarks>
internal sealed unsafe class RowScaling<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>A violation that was magnified more would be asked to fall below the rounding errors.</summary>
    private const double MostStrictness = 1e4;

    private readonly LossTerms _loss;
    private readonly int _count;

    public RowScaling(LossTerms loss, WorkingSet<TV> set, Arena arena)
    {
        _loss = loss;
        _count = set.Planes;
        int room = set.Padded + TV.Count + PairScan<TV>.Batch;
        Lengths = arena.Take<double>(room);
        Strictness = arena.Take<double>(room);
        new Span<double>(Lengths, room).Fill(1);
        new Span<double>(Strictness, room).Fill(1);
    }

    public double* Lengths { get; }

    /// <summary>The factor on a point's violations. It is at least 1, so the tolerance holds in the cube too.</summary>
    public double* Strictness { get; }

    public double Mean
    {
        get
        {
            double sum = 0;
            for (int i = 0; i < _count; i++)
                sum += Lengths[i];
            return sum / _count;
        }
    }

    /// <summary>Call whenever the distances have moved.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Follow(in Unknowns<TV> x)
    {
        _loss.Scale.Measure(x.OfPoints, new Span<double>(Lengths, _count));
        double scale = _loss.ErrorSize;
        for (int i = 0; i < _count; i++)
        {
            Strictness[i] = Math.Clamp(1 / Lengths[i], 1, MostStrictness);
            Lengths[i] *= scale;
        }
    }
}
