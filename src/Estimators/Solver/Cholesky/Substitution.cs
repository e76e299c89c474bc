using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.Cholesky;

/// <summary>Triangular solves with one factored front. Both read the factor a strip at a time, as it lies.</summary>
/// <remarks>Unsafe: x holds a whole register for each of the front's tiles, and is zero in their padding. The sums have
/// a register for each column of the pivots' tiles, and are zero between calls.</remarks>
internal static unsafe class Substitution<TV>
    where TV : unmanaged, ILanes<TV>
{
    [MethodImpl(AggressiveOptimization)]
    public static void Forward(in Front front, TV* factor, double* x)
    {
        int width = TV.Count;
        for (int strip = 0; strip < front.Tiles; strip++)
        {
            TV* row = factor + front.Strip(strip) * width;
            int columns = Math.Min(strip * width, front.Pivots);
            TV even = default;
            TV odd = default;
            for (nint c = 0; c < columns; c += 2)
            {
                even = TV.MultiplyAdd(row[c], TV.All(x[c]), even);
                odd = TV.MultiplyAdd(row[c + 1], TV.All(x[c + 1]), odd);
            }
            ((TV*)x)[strip] -= even + odd;

            double* diagonal = (double*)(row + columns);
            double* own = x + columns;
            for (nint r = 0; r < Math.Min(width, front.Pivots - columns); r++)
            {
                double value = own[r];
                for (nint c = 0; c < r; c++)
                    value -= diagonal[c * width + r] * own[c];
                own[r] = value * diagonal[r * width + r];
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public static void Backward(in Front front, TV* factor, double* x, TV* sums)
    {
        int width = TV.Count;
        for (int strip = front.Tiles - 1; strip >= 0; strip--)
        {
            TV* row = factor + front.Strip(strip) * width;
            int columns = Math.Min(strip * width, front.Pivots);
            double* diagonal = (double*)(row + columns);
            double* own = x + columns;
            nint pivots = Math.Min(width, front.Pivots - columns);
            for (nint c = pivots - 1; c >= 0; c--)
            {
                double value = own[c] - TV.Sum(sums[columns + c]);
                sums[columns + c] = default;
                for (nint r = pivots - 1; r > c; r--)
                    value -= diagonal[c * width + r] * own[r];
                own[c] = value * diagonal[c * width + c];
            }

            TV known = ((TV*)x)[strip];
            for (nint c = 0; c < columns; c += 2)
            {
                sums[c] = TV.MultiplyAdd(row[c], known, sums[c]);
                sums[c + 1] = TV.MultiplyAdd(row[c + 1], known, sums[c + 1]);
            }
        }
    }
}
