using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Sddf.Estimators.Frontiers;

/// <summary>The least of many affine functions, stored a block of functions at a time.</summary>
internal sealed class Envelope
{
    /// <summary>A block of constants, then one for each slope, and so on for the next functions.</summary>
    private readonly Block[] _blocks;
    private readonly int _stride;

    /// <param name="functions">Each function's constant, then its slopes.</param>
    /// <param name="dimension">The number of slopes.</param>
    public Envelope(List<double[]> functions, int dimension)
    {
        int width = Block.Width;
        int blocks = (functions.Count + width - 1) / width;
        _stride = dimension + 1;
        _blocks = new Block[blocks * _stride];
        var cells = MemoryMarshal.Cast<Block, double>(_blocks.AsSpan());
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
            least = Vector.MinNative(least, Values(at, x).Least);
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
            var value = Values(at, x).Least;
            if (!Vector.LessThanOrEqualAny(value, level))
                continue;
            near[count++] = at;
            least = Math.Min(least, Smallest(value));
            level = new Vector<double>(least + tie);
        }
        slopes.Fill(double.NegativeInfinity);
        foreach (int at in near.AsSpan(0, count))
            RaiseSlopes(at, x, least + tie, slopes);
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
    private static ReadOnlySpan<double> LanesOf(in Block block) =>
        MemoryMarshal.Cast<Block, double>(new ReadOnlySpan<Block>(in block));

    /// <summary>To those of a block's functions that are no greater than a level.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void RaiseSlopes(int at, ReadOnlySpan<double> x, double level, Span<double> slopes)
    {
        var values = Values(at, x);
        for (int lane = 0; lane < Block.Width; lane++)
        {
            if (!(LanesOf(values)[lane] <= level))
                continue;
            for (int c = 0; c < slopes.Length; c++)
                slopes[c] = Math.Max(slopes[c], LanesOf(_blocks[at + 1 + c])[lane]);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private Block Values(int at, ReadOnlySpan<double> x)
    {
        var slopes = _blocks.AsSpan(at + 1, x.Length);
        var values = _blocks[at];
        for (int c = 0; c < x.Length; c++)
            values.Add(slopes[c], new Vector<double>(x[c]));
        return values;
    }

    /// <summary>Four registers, so that no multiplication waits for the one before it.</summary>
    private struct Block
    {
        private Vector<double> _first;
        private Vector<double> _second;
        private Vector<double> _third;
        private Vector<double> _fourth;

        public static int Width => 4 * Vector<double>.Count;

        public readonly Vector<double> Least
        {
            [MethodImpl(AggressiveInlining)]
            get => Vector.MinNative(Vector.MinNative(_first, _second), Vector.MinNative(_third, _fourth));
        }

        [MethodImpl(AggressiveInlining)]
        public void Add(in Block other, Vector<double> factor)
        {
            _first = Vector.MultiplyAddEstimate(other._first, factor, _first);
            _second = Vector.MultiplyAddEstimate(other._second, factor, _second);
            _third = Vector.MultiplyAddEstimate(other._third, factor, _third);
            _fourth = Vector.MultiplyAddEstimate(other._fourth, factor, _fourth);
        }
    }
}
