namespace Sddf.Estimators.Simd;

/// <summary>
/// A tall, narrow matrix in each lane: the rows that a slice's planes have, with one column an unknown.
/// </summary>
/// <param name="first">The first row.</param>
/// <param name="stride">The registers from one row to the next.</param>
/// <param name="rows">How many rows there are.</param>
/// <remarks>Unsafe: every row has as many registers as the columns that a call names, and no result overlaps it.
/// </remarks>
internal readonly unsafe struct RowStack<TV>(TV* first, nint stride, int rows)
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>This many columns are held in registers at once, so no sum waits for memory.</summary>
    private const int Held = 4;

    /// <summary>Writes the sum of the rows, each times its factor.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Combine(TV* factors, int columns, TV* sum)
    {
        int c = 0;
        for (; c + Held <= columns; c += Held)
            Combine(first + c, factors, sum + c, Held);
        switch (columns - c)
        {
            case 1:
                Combine(first + c, factors, sum + c, 1);
                break;
            case 2:
                Combine(first + c, factors, sum + c, 2);
                break;
            case 3:
                Combine(first + c, factors, sum + c, 3);
                break;
        }
    }

    /// <summary>Takes each row's product with x from its entry of the target.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void SubtractProducts(TV* x, int columns, TV* target)
    {
        int c = 0;
        for (; c + Held <= columns; c += Held)
            SubtractProducts(first + c, x + c, target, Held);
        switch (columns - c)
        {
            case 1:
                SubtractProducts(first + c, x + c, target, 1);
                break;
            case 2:
                SubtractProducts(first + c, x + c, target, 2);
                break;
            case 3:
                SubtractProducts(first + c, x + c, target, 3);
                break;
        }
    }

    // The width is a constant at each call, so the JIT drops the tests of it.
    [MethodImpl(AggressiveInlining)]
    private void Combine(TV* row, TV* factors, TV* sum, int width)
    {
        TV a = default;
        TV b = default;
        TV c = default;
        TV d = default;
        nint step = stride;
        for (TV* end = factors + rows; factors < end; factors++, row += step)
        {
            TV factor = *factors;
            a = TV.MultiplyAdd(row[0], factor, a);
            if (width > 1)
                b = TV.MultiplyAdd(row[1], factor, b);
            if (width > 2)
                c = TV.MultiplyAdd(row[2], factor, c);
            if (width > 3)
                d = TV.MultiplyAdd(row[3], factor, d);
        }
        sum[0] = a;
        if (width > 1)
            sum[1] = b;
        if (width > 2)
            sum[2] = c;
        if (width > 3)
            sum[3] = d;
    }

    [MethodImpl(AggressiveInlining)]
    private void SubtractProducts(TV* row, TV* x, TV* target, int width)
    {
        TV a = x[0];
        TV b = width > 1 ? x[1] : default;
        TV c = width > 2 ? x[2] : default;
        TV d = width > 3 ? x[3] : default;
        nint step = stride;
        for (TV* end = target + rows; target < end; target++, row += step)
        {
            TV product = row[0] * a;
            if (width > 1)
                product = TV.MultiplyAdd(row[1], b, product);
            if (width > 2)
                product = TV.MultiplyAdd(row[2], c, product);
            if (width > 3)
                product = TV.MultiplyAdd(row[3], d, product);
            *target -= product;
        }
    }
}
