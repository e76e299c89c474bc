using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sddf.Estimators.Simd;

/// <summary>Operations across the lanes of a register, and the choice of its width.</summary>
/// <remarks>Unsafe: a register is exactly <c>TV.Count</c> doubles, so its address may be read as that many.</remarks>
internal static unsafe class Lanes
{
    /// <summary>The widest register that this machine runs in hardware, in bits.</summary>
    public static int Bits
    {
        get
        {
            if (Vector512.IsHardwareAccelerated || Avx512F.IsSupported)
                return 512;
            return Vector256.IsHardwareAccelerated ? 256 : 128;
        }
    }

    /// <summary>The inner product of two long vectors, in the widest registers.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b) =>
        Bits switch
        {
            >= 512 => Dot<Lanes512>(a, b),
            >= 256 => Dot<Lanes256>(a, b),
            < 256 => Dot<Lanes128>(a, b),
        };

    [MethodImpl(AggressiveInlining)]
    public static double Largest<TV>(TV value)
        where TV : unmanaged, ILanes<TV>
    {
        double* lanes = (double*)&value;
        double largest = lanes[0];
        for (int lane = 1; lane < TV.Count; lane++)
            largest = Math.Max(largest, lanes[lane]);
        return largest;
    }

    [MethodImpl(AggressiveOptimization)]
    public static double Largest<TV>(ReadOnlySpan<TV> values)
        where TV : unmanaged, ILanes<TV>
    {
        TV largest = values[0];
        foreach (TV value in values)
            largest = TV.Max(largest, value);
        return Largest(largest);
    }

    [MethodImpl(AggressiveOptimization)]
    public static double Sum<TV>(ReadOnlySpan<TV> values)
        where TV : unmanaged, ILanes<TV>
    {
        TV sum = default;
        foreach (TV value in values)
            sum += value;
        return TV.Sum(sum);
    }

    /// <summary>
    /// Adds each lane of some registers to the target at its own index, and returns the registers' sum. Indices may
    /// repeat, and must lie within the target.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static TV ScatterAdd<TV>(TV* values, int count, int* indices, double* target)
        where TV : unmanaged, ILanes<TV>
    {
        TV sum = default;
        for (TV* end = values + count; values < end; values++, indices += TV.Count)
        {
            sum += *values;
            double* v = (double*)values;
            target[indices[0]] += v[0];
            target[indices[1]] += v[1];
            if (TV.Count > 2)
            {
                target[indices[2]] += v[2];
                target[indices[3]] += v[3];
            }
            if (TV.Count > 4)
            {
                target[indices[4]] += v[4];
                target[indices[5]] += v[5];
                target[indices[6]] += v[6];
                target[indices[7]] += v[7];
            }
        }
        return sum;
    }

    [MethodImpl(AggressiveOptimization)]
    private static double Dot<TV>(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
        where TV : unmanaged, ILanes<TV>
    {
        var left = MemoryMarshal.Cast<double, TV>(a);
        var right = MemoryMarshal.Cast<double, TV>(b);
        TV sum = default;
        for (int at = 0; at < left.Length; at++)
            sum = TV.MultiplyAdd(left[at], right[at], sum);
        int done = left.Length * TV.Count;
        return TV.Sum(TV.MultiplyAdd(Padded<TV>(a[done..]), Padded<TV>(b[done..]), sum));
    }

    private static TV Padded<TV>(ReadOnlySpan<double> tail)
        where TV : unmanaged, ILanes<TV>
    {
        TV register = default;
        tail.CopyTo(new Span<double>(&register, TV.Count));
        return register;
    }
}
