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
        int width = Vector<double>.Count, blocks = (functions.Count + width - 1) / width;
        _stride = dimension + 1;
        _blocks = new Vector<double>[blocks * _stride];
        var cells = MemoryMarshal.Cast<Vector<double>, double>(_blocks.AsSpan());
        for (int at = 0; at < blocks * width; at++)
        {
            for (int c = 0; c < _stride; c++)
                cells[(at / width * _stride + c) * width + at % width] = functions[Math.Min(at, functions.Count - 1)][c];
        }
    }

    /// <summary>Positive infinity if there are no functions.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double Least(ReadOnlySpan<double> x)
    {
        var least = new Vector<double>(double.PositiveInfinity);
        for (int at = 0; at < _blocks.Length; at += _stride)
            least = Vector.MinNative(least, Value(at, x));
        double result = least[0];
        for (int lane = 1; lane < Vector<double>.Count; lane++)
            result = Math.Min(result, least[lane]);
        return result;
    }

    /// <summary>The greatest slope in each coordinate among the functions that are at most <paramref name="level"/> at x.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Steepest(ReadOnlySpan<double> x, double level, Span<double> slopes)
    {
        slopes.Fill(double.NegativeInfinity);
        for (int at = 0; at < _blocks.Length; at += _stride)
        {
            var value = Value(at, x);
            if (!Vector.LessThanOrEqualAny(value, new Vector<double>(level)))
                continue;
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                for (int c = 0; value[lane] <= level && c < slopes.Length; c++)
                    slopes[c] = Math.Max(slopes[c], _blocks[at + 1 + c][lane]);
            }
        }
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
