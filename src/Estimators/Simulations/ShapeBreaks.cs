namespace Sddf.Estimators.Simulations;

/// <summary>
/// Counts neighbouring fitted points of an isoquant that break monotonicity (pairs) or concavity (triples).
/// </summary>
internal static class ShapeBreaks
{
    /// <summary>Breaks and cases for pairs within a group, pairs across, triples within and triples across.</summary>
    public const int Width = 8;

    public static void Count(double[] fitted, int[] groups, Span<double> counts)
    {
        var sorted = groups
            .Select((group, i) => (X: -fitted[2 * i], Y: -fitted[2 * i + 1], Group: group))
            .OrderBy(point => point.X)
            .ThenByDescending(point => point.Y)
            .ToArray();
        counts.Clear();
        for (int i = 1; i < sorted.Length; i++)
        {
            var a = sorted[i - 1];
            var b = sorted[i];
            // On an upright stretch of the frontier rounding decides the order, and no order is a break.
            Tally(counts, a.Group == b.Group ? 0 : 2, Math.Min(b.Y - a.Y, b.X - a.X));
            if (i + 1 == sorted.Length)
                break;
            var c = sorted[i + 1];
            double chord = double.Hypot(c.X - a.X, c.Y - a.Y);
            double inside = ((b.X - a.X) * (c.Y - a.Y) - (b.Y - a.Y) * (c.X - a.X)) / chord;
            Tally(counts, a.Group == b.Group && b.Group == c.Group ? 4 : 6, Math.Min(inside, c.X - b.X));
        }
    }

    private static void Tally(Span<double> counts, int kind, double amount)
    {
        counts[kind] += amount > GroupConvexity.Tolerance ? 1 : 0;
        counts[kind + 1]++;
    }
}
