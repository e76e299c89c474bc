using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver;

/// <summary>Each plane's block <c>Σ a·D·a'</c> of the Newton matrix, which is in its slopes alone, as LL'.</summary>
/// <remarks>Unsafe: a slice's block is k by k registers, and a right-hand side is k.</remarks>
internal sealed unsafe class PlaneBlocks<TV>(WorkingSet<TV> set, Arena arena)
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>A block's pivot keeps this share of its diagonal, a few dozen rounding errors.</summary>
    private const double RelativePivotFloor = 1e-14;

    /// <summary>Rotations keep twice the digits. With a floor below this, fewer stalled fits were mended.</summary>
    private const double RotatedPivotFloor = 1e-20;

    /// <summary>Keeps the empty blocks of the padding's lanes from dividing by zero.</summary>
    private const double AbsolutePivotFloor = 1e-40;

    private readonly int _k = set.Unknowns;
    private readonly TV* _blocks = arena.Take<TV>((long)set.SliceCount * set.Unknowns * set.Unknowns);

    /// <summary>
    /// Call once the slice's rows have their weights. Leaves the pivots' reciprocals on the diagonal.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void Factor(int s, TV shrinkage, Share<TV> share)
    {
        int k = _k;
        TV* block = _blocks + s * k * k;
        TV one = TV.All(1);
        for (int r = 0; r < k; r++)
        {
            TV* line = block + r * k;
            Sum(s, r, line, share.ByRow);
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

    /// <summary>
    /// As <see cref="Factor"/>, but by Givens rotations of the rows, which never square them. It is slower, and keeps
    /// the faint curvature along which only a twin pulls a slope.
    /// </summary>
    public void FactorByRotations(int s, TV shrinkage, Share<TV> share)
    {
        TV* block = _blocks + s * _k * _k;
        for (int r = 0; r < _k; r++)
        {
            TV* line = block + r * _k;
            Sum(s, r, line, share.ByRow);
            TV floor = TV.MultiplyAdd(line[r], TV.All(RotatedPivotFloor), TV.All(AbsolutePivotFloor));
            line[r] = TV.Sqrt(floor + shrinkage);
            new Span<TV>(line, r).Clear();
        }

        Row<TV>* row = set.Slices[s].Rows;
        for (int left = set.Slices[s].Depth; left > 0; left--, row = set.Next(row))
        {
            TV root = TV.Sqrt(row->Weight);
            for (int c = 0; c < _k; c++)
                share.ByUnknown[c] = root * WorkingSet<TV>.Coefficients(row)[c];
            RotateIn(block, share.ByUnknown);
        }
        for (int r = 0; r < _k; r++)
            block[r * _k + r] = TV.All(1) / block[r * _k + r];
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

    /// <summary>Makes the factor of <c>LL' + aa'</c>, and uses a up.</summary>
    private void RotateIn(TV* block, TV* a)
    {
        for (int c = 0; c < _k; c++)
        {
            TV pivot = block[c * _k + c];
            TV length = TV.Sqrt(pivot * pivot + a[c] * a[c]);
            TV cosine = pivot / length;
            TV sine = a[c] / length;
            block[c * _k + c] = length;
            for (int r = c + 1; r < _k; r++)
            {
                TV below = block[r * _k + c];
                block[r * _k + c] = cosine * below + sine * a[r];
                a[r] = cosine * a[r] - sine * below;
            }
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
