using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Sddf.Estimators.Frontiers;

/// <summary>The least of many affine functions, stored a register of functions at a time.</summary>
internal sealed class Envelope
{
    private readonly Vector<double>[] _blocks;
    private readonly int _stride;

    /// <param name="functions">Each function's constant, then its slopes.</param>
    /// <param name="dimension">The number of slopes.</param>
    public Envelope(List<double[]> functions, int dimension)
    {
        int width = Vector<double>.Count;
        int blocks = (functions.Count + width - 1) / width;
        _stride = dimension + 1;
        _blocks = new Vector<double>[blocks * _stride];
        var cells = MemoryMarshal.Cast<Vector<double>, double>(_blocks.AsSpan());
        for (int at = 0; at < blocks * width; at++)
        {
            // The padding repeats the last function.
            double[] function = functions[Math.Min(at, functions.Count - 1)];
            var (block, lane) = Math.DivRem(at, width);
            for (int c = 0; c < _stride; c++)
                cells[(block * _stride + c) * width + lane] = function[c];
        }
    }

    /// <summary>Positive infinity if there are no functions.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double Least(ReadOnlySpan<double> x)
    {
        var least = new Vector<double>(double.PositiveInfinity);
        for (int at = 0; at < _blocks.Length; at += _stride)
            least = Vector.MinNative(least, Value(at, x));
        return Smallest(least);
    }

    /// <summary>
    /// The least value, and the greatest slope in each coordinate among the functions within <paramref name="tie"/> of
    /// it.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public double Least(ReadOnlySpan<double> x, double tie, Span<double> slopes)
    {
        // Few blocks ever come near the least value so far, so only those are looked at a second time.
        int[] near = ArrayPool<int>.Shared.Rent(_blocks.Length / _stride);
        int count = 0;
        double least = double.PositiveInfinity;
        var level = new Vector<double>(least);
        for (int at = 0; at < _blocks.Length; at += _stride)
        {
            var value = Value(at, x);
            if (!Vector.LessThanOrEqualAny(value, level))
                continue;
            near[count++] = at;
            least = Math.Min(least, Smallest(value));
            level = new Vector<double>(least + tie);
        }
        slopes.Fill(double.NegativeInfinity);
        foreach (int at in near.AsSpan(0, count))
        {
            var value = Value(at, x);
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                if (!(value[lane] <= least + tie))
                    continue;
                for (int c = 0; c < slopes.Length; c++)
                    slopes[c] = Math.Max(slopes[c], _blocks[at + 1 + c][lane]);
            }
        }
        ArrayPool<int>.Shared.Return(near);
        return least;
    }

    [MethodImpl(AggressiveInlining)]
    private static double Smallest(Vector<double> values)
    {
        double least = values[0];
        for (int lane = 1; lane < Vector<double>.Count; lane++)
            least = Math.Min(least, values[lane]);
        return least;
    }

    [MethodImpl(AggressiveInlining)]
    private Vector<double> Value(int at, ReadOnlySpan<double> x)
    {
        var block = _blocks.AsSpan(at + 1, x.Length);
        var value = _blocks[at];
        for (int c = 0; c < x.Length; c++)
            value = Vector.MultiplyAddEstimate(block[c], new Vector<double>(x[c]), value);
        return value;
    }
}
