using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sddf.Estimators.Simd;

internal static unsafe class Lanes
{
    /// <summary>The widest register that this machine runs in hardware, in bits.</summary>
    public static int Bits =>
        Vector512.IsHardwareAccelerated || Avx512F.IsSupported ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : 128;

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

    /// <summary>Adds each lane to the target at its own index. Indices may repeat.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void ScatterAdd<TV>(TV* values, int* indices, double* target)
        where TV : unmanaged, ILanes<TV>
    {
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
}
