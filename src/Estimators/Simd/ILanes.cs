namespace Sddf.Estimators.Simd;

/// <summary>
/// A register of doubles. Kernels are written once against this interface and the JIT specialises them for each
/// width. <c>Vector&lt;T&gt;</c> cannot serve, because it stays at 256 bits on 512-bit machines.
/// </summary>
internal unsafe interface ILanes<TSelf>
    where TSelf : unmanaged, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf All(double value);

    /// <remarks>Unsafe: there are <see cref="Count"/> indices, and each lies within the source.</remarks>
    static abstract TSelf Gather(double* source, int* indices);

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    /// <summary>a·b + c, fused where the hardware can.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    static abstract TSelf Max(TSelf a, TSelf b);

    static abstract TSelf Min(TSelf a, TSelf b);

    static abstract TSelf Abs(TSelf a);

    static abstract TSelf Sqrt(TSelf a);

    /// <summary>In each lane, <c>a &gt; b ? then : otherwise</c>.</summary>
    static abstract TSelf IfGreater(TSelf a, TSelf b, TSelf then, TSelf otherwise);

    static abstract bool AnyGreater(TSelf a, TSelf b);

    static abstract double Sum(TSelf a);
}
