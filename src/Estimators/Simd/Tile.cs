namespace Sddf.Estimators.Simd;

/// <summary>
/// The kernels of the Cholesky factorisation. A tile is square, one register a column. A strip is a row of tiles, so
/// both operands of a product stream from contiguous memory and nothing has to be packed.
/// </summary>
/// <remarks>Unsafe: a tile is <c>TV.Count</c> registers, a strip is at least <c>depth</c> registers long, and a target
/// never overlaps an operand.</remarks>
internal static unsafe class Tile<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>
    /// Far below any pivot that carries information, and far above where its reciprocal would overflow.
    /// </summary>
    private const double LeastPivot = 1e-30;

    /// <summary>
    /// Subtracts strip·right' from a tile, for three strips at once: 24 accumulators of 32 registers at 512 bits, and
    /// 12 of 16 at 256. The accumulators are spelled out because the JIT keeps only named locals in registers.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static void SubtractThree(TV* a, TV* b, TV* c, double* right, int depth, TV* toA, TV* toB, TV* toC)
    {
        TV a0 = default;
        TV a1 = default;
        TV a2 = default;
        TV a3 = default;
        TV a4 = default;
        TV a5 = default;
        TV a6 = default;
        TV a7 = default;
        TV b0 = default;
        TV b1 = default;
        TV b2 = default;
        TV b3 = default;
        TV b4 = default;
        TV b5 = default;
        TV b6 = default;
        TV b7 = default;
        TV c0 = default;
        TV c1 = default;
        TV c2 = default;
        TV c3 = default;
        TV c4 = default;
        TV c5 = default;
        TV c6 = default;
        TV c7 = default;
        for (nint k = 0; k < depth; k++, right += TV.Count)
        {
            TV xa = a[k];
            TV xb = b[k];
            TV xc = c[k];
            TV y;
            y = TV.All(right[0]);
            a0 = TV.MultiplyAdd(xa, y, a0);
            b0 = TV.MultiplyAdd(xb, y, b0);
            c0 = TV.MultiplyAdd(xc, y, c0);
            y = TV.All(right[1]);
            a1 = TV.MultiplyAdd(xa, y, a1);
            b1 = TV.MultiplyAdd(xb, y, b1);
            c1 = TV.MultiplyAdd(xc, y, c1);
            if (TV.Count > 2)
            {
                y = TV.All(right[2]);
                a2 = TV.MultiplyAdd(xa, y, a2);
                b2 = TV.MultiplyAdd(xb, y, b2);
                c2 = TV.MultiplyAdd(xc, y, c2);
                y = TV.All(right[3]);
                a3 = TV.MultiplyAdd(xa, y, a3);
                b3 = TV.MultiplyAdd(xb, y, b3);
                c3 = TV.MultiplyAdd(xc, y, c3);
            }
            if (TV.Count > 4)
            {
                y = TV.All(right[4]);
                a4 = TV.MultiplyAdd(xa, y, a4);
                b4 = TV.MultiplyAdd(xb, y, b4);
                c4 = TV.MultiplyAdd(xc, y, c4);
                y = TV.All(right[5]);
                a5 = TV.MultiplyAdd(xa, y, a5);
                b5 = TV.MultiplyAdd(xb, y, b5);
                c5 = TV.MultiplyAdd(xc, y, c5);
                y = TV.All(right[6]);
                a6 = TV.MultiplyAdd(xa, y, a6);
                b6 = TV.MultiplyAdd(xb, y, b6);
                c6 = TV.MultiplyAdd(xc, y, c6);
                y = TV.All(right[7]);
                a7 = TV.MultiplyAdd(xa, y, a7);
                b7 = TV.MultiplyAdd(xb, y, b7);
                c7 = TV.MultiplyAdd(xc, y, c7);
            }
        }
        toA[0] -= a0;
        toB[0] -= b0;
        toC[0] -= c0;
        toA[1] -= a1;
        toB[1] -= b1;
        toC[1] -= c1;
        if (TV.Count > 2)
        {
            toA[2] -= a2;
            toB[2] -= b2;
            toC[2] -= c2;
            toA[3] -= a3;
            toB[3] -= b3;
            toC[3] -= c3;
        }
        if (TV.Count > 4)
        {
            toA[4] -= a4;
            toB[4] -= b4;
            toC[4] -= c4;
            toA[5] -= a5;
            toB[5] -= b5;
            toC[5] -= c5;
            toA[6] -= a6;
            toB[6] -= b6;
            toC[6] -= c6;
            toA[7] -= a7;
            toB[7] -= b7;
            toC[7] -= c7;
        }
    }

    /// <summary>The same for one strip.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Subtract(TV* a, double* right, int depth, TV* toA)
    {
        TV a0 = default;
        TV a1 = default;
        TV a2 = default;
        TV a3 = default;
        TV a4 = default;
        TV a5 = default;
        TV a6 = default;
        TV a7 = default;
        for (nint k = 0; k < depth; k++, right += TV.Count)
        {
            TV xa = a[k];
            TV y;
            y = TV.All(right[0]);
            a0 = TV.MultiplyAdd(xa, y, a0);
            y = TV.All(right[1]);
            a1 = TV.MultiplyAdd(xa, y, a1);
            if (TV.Count > 2)
            {
                y = TV.All(right[2]);
                a2 = TV.MultiplyAdd(xa, y, a2);
                y = TV.All(right[3]);
                a3 = TV.MultiplyAdd(xa, y, a3);
            }
            if (TV.Count > 4)
            {
                y = TV.All(right[4]);
                a4 = TV.MultiplyAdd(xa, y, a4);
                y = TV.All(right[5]);
                a5 = TV.MultiplyAdd(xa, y, a5);
                y = TV.All(right[6]);
                a6 = TV.MultiplyAdd(xa, y, a6);
                y = TV.All(right[7]);
                a7 = TV.MultiplyAdd(xa, y, a7);
            }
        }
        toA[0] -= a0;
        toA[1] -= a1;
        if (TV.Count > 2)
        {
            toA[2] -= a2;
            toA[3] -= a3;
        }
        if (TV.Count > 4)
        {
            toA[4] -= a4;
            toA[5] -= a5;
            toA[6] -= a6;
            toA[7] -= a7;
        }
    }

    /// <summary>
    /// Factors a diagonal tile in place and leaves the reciprocals of the pivots on its diagonal. A pivot that rounding
    /// has destroyed gets a zero reciprocal, which holds that unknown still for one step.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Factor(TV* tile)
    {
        double* cells = (double*)tile;
        for (int c = 0; c < TV.Count; c++)
        {
            TV column = tile[c];
            for (int p = 0; p < c; p++)
                column -= tile[p] * TV.All(cells[p * TV.Count + c]);
            tile[c] = column;
            double pivot = cells[c * TV.Count + c];
            double reciprocal = pivot > LeastPivot ? 1 / Math.Sqrt(pivot) : 0;
            tile[c] = column * TV.All(reciprocal);
            for (int above = 0; above < c; above++)
                cells[c * TV.Count + above] = 0;
            cells[c * TV.Count + c] = reciprocal;
        }
    }

    /// <summary>Multiplies a tile from the right by the inverse transpose of a factored diagonal tile.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Divide(TV* tile, double* diagonal)
    {
        for (int c = 0; c < TV.Count; c++, diagonal += TV.Count)
        {
            TV column = tile[c] * TV.All(diagonal[c]);
            tile[c] = column;
            for (int later = c + 1; later < TV.Count; later++)
                tile[later] -= column * TV.All(diagonal[later]);
        }
    }
}
