using System.Numerics.Tensors;
using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Regressions;

/// <summary>The passes of a kernel regression over all observations, about one point at a time.</summary>
internal abstract class KernelSums
{
    public static KernelSums Of(double[][] x, double[] y) =>
        Lanes.Bits switch
        {
            >= 512 => new KernelSums<Lanes512>(x, y),
            >= 256 => new KernelSums<Lanes256>(x, y),
            < 256 => new KernelSums<Lanes128>(x, y),
        };

    /// <summary>Moves to a point, and returns each observation's kernel, which the caller may change.</summary>
    public abstract Span<double> Centre(ReadOnlySpan<double> point, double[] bandwidths);

    /// <summary>
    /// The normal equations in 1 and the offsets from the point, weighted by the kernel plus a floor: a lower triangle
    /// and a right side.
    /// </summary>
    public abstract void Moments(double floor, Span<double> matrix, Span<double> right);

    /// <summary>For each regressor, adds factor times the sum of kernel · residual · influence · offset².</summary>
    public abstract void AddSensitivity(
        double[] coefficients,
        double[] influence,
        double factor,
        Span<double> gradient
    );
}

/// <remarks>Unsafe: all columns lie in one pinned array, which this object keeps alive while a method uses them. Each
/// has an even number of whole registers.</remarks>
internal sealed unsafe class KernelSums<TV> : KernelSums
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>
    /// A smaller exponent is lost beside the floor, and would send the exponential down its slow path.
    /// </summary>
    private const double LeastExponent = -80;

    private readonly double[] _pinned;
    private readonly int _count;
    private readonly int _blocks;
    private readonly int _regressors;

    // Columns of whole registers. The first offset is 1, and 0 in the padding.
    private readonly TV* _x;
    private readonly TV* _offsets;
    private readonly TV* _y;
    private readonly TV* _kernel;
    private readonly TV* _scratch;

    public KernelSums(double[][] x, double[] y)
    {
        _count = y.Length;
        _blocks = (y.Length + 2 * TV.Count - 1) / (2 * TV.Count) * 2;
        _regressors = x.Length;

        // One spare register lets the first column start on a register's boundary.
        int columns = 2 * x.Length + 4;
        _pinned = GC.AllocateArray<double>((columns * _blocks + 1) * TV.Count, pinned: true);
        nuint mask = (nuint)sizeof(TV) - 1;
        _x = (TV*)(((nuint)Unsafe.AsPointer(ref _pinned[0]) + mask) & ~mask);
        _offsets = _x + x.Length * _blocks;
        _y = _offsets + (x.Length + 1) * _blocks;
        _kernel = _y + _blocks;
        _scratch = _kernel + _blocks;
        for (int q = 0; q < x.Length; q++)
            x[q].CopyTo(new Span<double>(_x + q * _blocks, _count));
        new Span<double>(_offsets, _count).Fill(1);
        y.CopyTo(new Span<double>(_y, _count));
    }

    [MethodImpl(AggressiveOptimization)]
    public override Span<double> Centre(ReadOnlySpan<double> point, double[] bandwidths)
    {
        int blocks = _blocks;
        TV* kernel = _kernel;
        new Span<TV>(kernel, blocks).Clear();
        for (int q = 0; q < _regressors; q++)
        {
            TV at = TV.All(point[q]);
            TV scale = TV.All(-0.5 / (bandwidths[q] * bandwidths[q]));
            TV* x = _x + q * blocks;
            TV* offsets = _offsets + (q + 1) * blocks;
            for (int b = 0; b < blocks; b++)
            {
                TV offset = x[b] - at;
                offsets[b] = offset;
                kernel[b] = TV.Max(TV.MultiplyAdd(offset * scale, offset, kernel[b]), TV.All(LeastExponent));
            }
        }
        int start = (int)((double*)kernel - (double*)Unsafe.AsPointer(ref _pinned[0]));
        var values = _pinned.AsSpan(start, blocks * TV.Count);
        TensorPrimitives.Exp<double>(values, values);
        return values[.._count];
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Moments(double floor, Span<double> matrix, Span<double> right)
    {
        int blocks = _blocks;
        TV* kernel = _kernel;
        TV* scratch = _scratch;
        TV* ones = _offsets;
        for (int a = 0; a < right.Length; a++)
        {
            for (int b = 0; b < blocks; b++)
                scratch[b] = (kernel[b] + TV.All(floor)) * ones[b] * ones[a * blocks + b];
            right[a] = Dot(scratch, _y, blocks);
            for (int c = 0; c <= a; c++)
                matrix[a * right.Length + c] = Dot(scratch, ones + c * blocks, blocks);
        }
        GC.KeepAlive(this);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void AddSensitivity(double[] coefficients, double[] influence, double factor, Span<double> gradient)
    {
        int blocks = _blocks;
        TV* offsets = _offsets;
        TV* scratch = _scratch;
        for (int b = 0; b < blocks; b++)
        {
            TV fitted = default;
            TV pull = default;
            for (int a = 0; a < coefficients.Length; a++)
            {
                fitted = TV.MultiplyAdd(TV.All(coefficients[a]), offsets[a * blocks + b], fitted);
                pull = TV.MultiplyAdd(TV.All(influence[a]), offsets[a * blocks + b], pull);
            }
            scratch[b] = (_y[b] - fitted) * pull * _kernel[b] * offsets[b];
        }
        for (int q = 0; q < gradient.Length; q++)
        {
            TV sum = default;
            TV* offset = offsets + (q + 1) * blocks;
            for (int b = 0; b < blocks; b++)
                sum = TV.MultiplyAdd(scratch[b] * offset[b], offset[b], sum);
            gradient[q] += factor * TV.Sum(sum);
        }
        GC.KeepAlive(this);
    }

    [MethodImpl(AggressiveInlining)]
    private static double Dot(TV* a, TV* b, nint blocks)
    {
        TV even = default;
        TV odd = default;
        for (nint at = 0; at < blocks; at += 2)
        {
            even = TV.MultiplyAdd(a[at], b[at], even);
            odd = TV.MultiplyAdd(a[at + 1], b[at + 1], odd);
        }
        return TV.Sum(even + odd);
    }
}
