using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>Each plane's block <c>Σ a·D·a'</c> of the Newton matrix, which is in its slopes alone, as LL'.</summary>
/// <remarks>Unsafe: a slice's block is k by k registers, and a right-hand side is k.</remarks>
internal sealed unsafe class PlaneBlocks<TV>(WorkingSet<TV> set, Arena arena)
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>A block's pivot keeps this share of its diagonal, a few dozen rounding errors.</summary>
    private const double RelativePivotFloor = 1e-14;

    /// <summary>Keeps the empty blocks of the padding's lanes from dividing by zero.</summary>
    private const double AbsolutePivotFloor = 1e-40;

    private readonly int _k = set.Unknowns;
    private readonly TV* _blocks = arena.Take<TV>((long)set.SliceCount * set.Unknowns * set.Unknowns);

    /// <summary>
    /// Call once the slice's rows have their weights. Leaves the pivots' reciprocals on the diagonal.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void Factor(int s, TV shrinkage, Partition<TV> partition)
    {
        int k = _k;
        TV* block = _blocks + s * k * k;
        TV one = TV.All(1);
        for (int r = 0; r < k; r++)
        {
            TV* line = block + r * k;
            Sum(s, r, line, partition.ByRow);
            TV floor = TV.MultiplyAdd(line[r], TV.All(RelativePivotFloor), TV.All(AbsolutePivotFloor));
            line[r] += floor + shrinkage;
            for (int c = 0; c <= r; c++)
            {
                TV value = line[c];
                for (int p = 0; p < c; p++)
                    value -= line[p] * block[c * k + p];
                line[c] = c < r ? value * block[c * k + c] : one / TV.Sqrt(TV.Max(value, floor));
            }
        }
    }

    /// <summary>Replaces x by L⁻¹x.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Forward(int s, TV* x)
    {
        nint k = _k;
        TV* line = _blocks + s * k * k;
        for (nint r = 0; r < k; r++, line += k)
        {
            TV value = x[r];
            for (nint c = 0; c < r; c++)
                value -= line[c] * x[c];
            x[r] = value * line[r];
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void Solve(int s, TV* x)
    {
        Forward(s, x);
        nint k = _k;
        TV* block = _blocks + s * k * k;
        for (nint r = k - 1; r >= 0; r--)
        {
            TV value = x[r];
            for (nint c = k - 1; c > r; c--)
                value -= block[c * k + r] * x[c];
            x[r] = value * block[r * k + r];
        }
    }

    /// <summary>Writes one line of a block, as far as its diagonal.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Sum(int s, int r, TV* line, TV* factors)
    {
        var slice = set.Slices[s];
        Row<TV>* row = slice.Rows;
        for (int slot = 0; slot < slice.Depth; slot++, row = set.Next(row))
            factors[slot] = row->Weight * WorkingSet<TV>.Coefficients(row)[r];
        set.CoefficientsOf(s).Combine(factors, r + 1, line);
    }
}
