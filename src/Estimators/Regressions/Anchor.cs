using System.Text.Json.Serialization;

namespace Sddf.Estimators.Regressions;

/// <summary>
/// A smooth cost function in the data's units, <c>a + b'y + Σ dᵩyᵩ² + Σ kₚVᵖ + Σ hₚNᵖ</c>. With each output at its
/// price in the best straight line, the size V is their sum, and N their Euclidean length, which is the greater the
/// more one-sided the mix. No coefficient is negative, so the function is convex, rising and never negative.
/// Outputs and sizes count as shares of their greatest values, and a negative output as zero.
/// </summary>
/// <param name="Tops">Each output's greatest value.</param>
/// <param name="Prices">What each output's share adds to V.</param>
/// <param name="Coefficients">a, then b, d, k and h.</param>
internal sealed record Anchor(
    [property: JsonPropertyName("tops")] double[] Tops,
    [property: JsonPropertyName("prices")] double[] Prices,
    [property: JsonPropertyName("coefficients")] double[] Coefficients
)
{
    /// <summary>Beyond this many times the data's greatest value, a power goes on along its tangent.</summary>
    private const double FarthestBend = 2;

    public static double[] PowersOfSize { get; } = [1.5, 2, 3];

    public static double[] PowersOfLength { get; } = [1, 1.5, 2, 3];

    public static double ShareOf(double output, double top) => Math.Max(0, output) / top;

    /// <param name="outputs">Where to evaluate.</param>
    /// <param name="marginal">Receives the right-hand derivatives, unless it is empty.</param>
    public double Cost(ReadOnlySpan<double> outputs, Span<double> marginal)
    {
        int count = outputs.Length;
        var linear = Coefficients.AsSpan(1, count);
        var squares = Coefficients.AsSpan(1 + count, count);
        var ofSize = Coefficients.AsSpan(1 + 2 * count, PowersOfSize.Length);
        var ofLength = Coefficients.AsSpan(^PowersOfLength.Length);

        Span<double> priced = stackalloc double[count];
        double size = 0;
        for (int q = 0; q < count; q++)
        {
            priced[q] = Prices[q] * ShareOf(outputs[q], Tops[q]);
            size += priced[q];
        }
        double length = Vectors.Length(priced);
        var bySize = Sum(size, PowersOfSize, ofSize);
        var byLength = Sum(length, PowersOfLength, ofLength);

        double cost = Coefficients[0] + bySize.Value + byLength.Value;
        for (int q = 0; q < count; q++)
        {
            double share = ShareOf(outputs[q], Tops[q]);
            var square = Bend(share, power: 2);
            cost += linear[q] * share + squares[q] * square.Value;
            if (marginal.IsEmpty)
                continue;

            double byPrice = bySize.Slope + byLength.Slope * (length > 0 ? priced[q] / length : 1);
            double byShare = linear[q] + squares[q] * square.Slope + byPrice * Prices[q];
            marginal[q] = outputs[q] < 0 ? 0 : byShare / Tops[q];
        }
        return cost;
    }

    private static (double Value, double Slope) Sum(double share, double[] powers, ReadOnlySpan<double> coefficients)
    {
        double value = 0;
        double slope = 0;
        for (int p = 0; p < powers.Length; p++)
        {
            var term = Bend(share, powers[p]);
            value += coefficients[p] * term.Value;
            slope += coefficients[p] * term.Slope;
        }
        return (value, slope);
    }

    private static (double Value, double Slope) Bend(double share, double power)
    {
        double within = Math.Min(share, FarthestBend);
        double lower = Math.Pow(within, power - 1);
        return (lower * (within + power * (share - within)), power * lower);
    }
}
