namespace Sddf.Estimators.Regressions;

/// <summary>How a term of an anchor makes one size of several priced outputs.</summary>
internal enum Gauge
{
    /// <summary>Their sum, as if the outputs had nothing in common.</summary>
    Sum,

    /// <summary>Their Euclidean length, which is the greater the more one-sided the mix.</summary>
    Length,

    /// <summary>The greatest of them, as if they shared a capacity.</summary>
    Peak,
}

/// <summary>
/// <c>max(0, size − knot)^power</c>, where the size is a gauge of the outputs at some prices. With no negative price
/// and a power of at least 1, it is convex and rising.
/// </summary>
internal sealed record AnchorTerm(Gauge Gauge, double[] Prices)
{
    /// <summary>
    /// The prices give the largest row a size of at most 1. Beyond this size a power goes on along its tangent: little
    /// is known out there, and a cube that is wrong is far wrong.
    /// </summary>
    private const double FarthestBend = 1.25;

    public double Knot { get; init; }

    public double Power { get; init; } = 1;

    public double Coefficient { get; init; } = 1;

    /// <param name="outputs">Where to evaluate. A negative output counts as zero.</param>
    /// <param name="marginal">The right-hand derivatives are added to it, unless it is empty.</param>
    public double Cost(ReadOnlySpan<double> outputs, Span<double> marginal)
    {
        double size = Size(outputs);
        double past = size - Knot;
        if (past < 0)
            return 0;

        double within = Math.Min(past, FarthestBend);
        double lower = Coefficient * LowerPowerOf(within);
        for (int q = 0; q < marginal.Length; q++)
            marginal[q] += outputs[q] < 0 ? 0 : Power * lower * Prices[q] * Part(Prices[q] * outputs[q], size);
        return lower * (within + Power * (past - within));
    }

    /// <summary>A study reads its anchors millions of times, and the usual powers are quick.</summary>
    private double LowerPowerOf(double value) =>
        Power switch
        {
            1 => 1,
            1.5 => Math.Sqrt(value),
            2 => value,
            3 => value * value,
            _ => Math.Pow(value, Power - 1),
        };

    private double Size(ReadOnlySpan<double> outputs)
    {
        double[] prices = Prices;
        double sum = 0;
        double squares = 0;
        double peak = 0;
        for (int q = 0; q < outputs.Length; q++)
        {
            double priced = prices[q] * double.MaxNative(0, outputs[q]);
            sum += priced;
            squares += priced * priced;
            peak = double.MaxNative(peak, priced);
        }
        return Gauge switch
        {
            Gauge.Sum => sum,
            Gauge.Length => Math.Sqrt(squares),
            Gauge.Peak => peak,
        };
    }

    /// <summary>How fast the size grows with one priced output.</summary>
    private double Part(double priced, double size) =>
        Gauge switch
        {
            Gauge.Sum => 1,
            Gauge.Length => size > 0 ? priced / size : 1,
            Gauge.Peak => priced < size ? 0 : 1,
        };
}
