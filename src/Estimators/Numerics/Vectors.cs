namespace Sddf.Estimators.Numerics;

/// <summary>
/// Arithmetic on vectors of a few entries, where a call into a vectorised library costs more than the work.
/// </summary>
internal static class Vectors
{
    [MethodImpl(AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int c = 0; c < a.Length; c++)
            sum += a[c] * b[c];
        return sum;
    }

    [MethodImpl(AggressiveInlining)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        for (int c = 0; c < source.Length; c++)
            target[c] += factor * source[c];
    }

    public static double Greatest(ReadOnlySpan<double> a)
    {
        double greatest = double.NegativeInfinity;
        foreach (double value in a)
            greatest = Math.Max(greatest, value);
        return greatest;
    }

    public static double Length(ReadOnlySpan<double> a) => Math.Sqrt(Dot(a, a));

    public static double[] Scaled(ReadOnlySpan<double> a, double factor)
    {
        var scaled = new double[a.Length];
        AddScaled(scaled, factor, a);
        return scaled;
    }

    public static double[] Unit(ReadOnlySpan<double> a) => Scaled(a, 1 / Length(a));
}
