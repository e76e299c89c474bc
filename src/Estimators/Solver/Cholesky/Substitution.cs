using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.Cholesky;

/// <summary>Triangular solves with one factored front.</summary>
/// <remarks>Unsafe: x holds a whole register for each of the front's tiles, and is zero in their padding.</remarks>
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
            int columns = Math.Min(strip, front.PivotTiles) * width;
            TV even = default;
            TV odd = default;
            for (nint c = 0; c < columns; c += 2)
            {
                even = TV.MultiplyAdd(row[c], TV.All(x[c]), even);
                odd = TV.MultiplyAdd(row[c + 1], TV.All(x[c + 1]), odd);
            }
            ((TV*)x)[strip] -= even + odd;
            if (strip >= front.PivotTiles)
                continue;
            double* diagonal = (double*)(row + columns);
            double* own = x + columns;
            for (int r = 0; r < width; r++)
            {
                double value = own[r];
                for (int c = 0; c < r; c++)
                    value -= diagonal[c * width + r] * own[c];
                own[r] = value * diagonal[r * width + r];
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public static void Backward(in Front front, TV* factor, double* x)
    {
        int width = TV.Count;
        for (int tile = front.PivotTiles - 1; tile >= 0; tile--)
        {
            double* own = x + tile * width;
            TV s0 = default;
            TV s1 = default;
            TV s2 = default;
            TV s3 = default;
            TV s4 = default;
            TV s5 = default;
            TV s6 = default;
            TV s7 = default;
            for (int strip = front.Tiles - 1; strip > tile; strip--)
            {
                TV* cells = factor + (front.Strip(strip) + tile) * width;
                TV known = ((TV*)x)[strip];
                s0 = TV.MultiplyAdd(cells[0], known, s0);
                s1 = TV.MultiplyAdd(cells[1], known, s1);
                if (TV.Count > 2)
                {
                    s2 = TV.MultiplyAdd(cells[2], known, s2);
                    s3 = TV.MultiplyAdd(cells[3], known, s3);
                }
                if (TV.Count > 4)
                {
                    s4 = TV.MultiplyAdd(cells[4], known, s4);
                    s5 = TV.MultiplyAdd(cells[5], known, s5);
                    s6 = TV.MultiplyAdd(cells[6], known, s6);
                    s7 = TV.MultiplyAdd(cells[7], known, s7);
                }
            }
            own[0] -= TV.Sum(s0);
            own[1] -= TV.Sum(s1);
            if (TV.Count > 2)
            {
                own[2] -= TV.Sum(s2);
                own[3] -= TV.Sum(s3);
            }
            if (TV.Count > 4)
            {
                own[4] -= TV.Sum(s4);
                own[5] -= TV.Sum(s5);
                own[6] -= TV.Sum(s6);
                own[7] -= TV.Sum(s7);
            }
            double* diagonal = (double*)(factor + (front.Strip(tile) + tile) * width);
            for (int c = width - 1; c >= 0; c--)
            {
                double value = own[c];
                for (int r = width - 1; r > c; r--)
                    value -= diagonal[c * width + r] * own[r];
                own[c] = value * diagonal[c * width + c];
            }
        }
    }
}
