namespace Sddf.Estimators;

/// <summary>A direction for each group of observations.</summary>
/// <param name="Labels">Each observation's group.</param>
/// <param name="Directions">Each group's direction. A named one is worked out from the whole sample.</param>
public sealed record GroupDirections(IReadOnlyList<string> Labels, IReadOnlyDictionary<string, Direction> Directions)
{
    /// <summary>
    /// Keep all fitted points on one convex technology. The problem is then not convex and the optimum is local.
    /// Without it each plane takes its group's direction, as in the paper, and points of different groups may break
    /// convexity.
    /// </summary>
    public bool OneTechnology { get; init; }

    internal (string[] Names, int[] Of) Index(int count)
    {
        if (Labels.Count != count)
            throw new InputException($"There are {Labels.Count} group labels, but the sample has {count} rows.");
        string[] names = [.. Labels.Distinct().Order(StringComparer.Ordinal)];
        if (names.FirstOrDefault(name => !Directions.ContainsKey(name)) is { } bare)
        {
            throw new InputException(
                $"Group '{bare}' has no direction. Every group needs one: {string.Join(", ", names.Take(20))}."
            );
        }
        if (Directions.Keys.FirstOrDefault(name => !names.Contains(name)) is { } unused)
        {
            throw new InputException(
                $"A direction is given for group '{unused}', but no row is in it. "
                    + $"The groups are {string.Join(", ", names.Take(20))}."
            );
        }
        return (names, [.. Labels.Select(label => Array.IndexOf(names, label))]);
    }
}

/// <summary>Whether fitted points from group directions lie on one convex technology.</summary>
/// <param name="SufficientCondition">Whether the paper's sufficient condition for that holds.</param>
/// <param name="Violations">
/// The ordered pairs in which one fitted point lies outside the other's plane by more than 1e-7.
/// </param>
/// <param name="Pairs">All ordered pairs.</param>
public sealed record GroupConvexity(bool SufficientCondition, long Violations, long Pairs)
{
    internal const double Tolerance = 1e-7;

    /// <summary>The condition is <c>eᵢ·gᵢ'(gⱼ − gᵢ) ≥ 0</c> for all i and j, with unit directions and e = −ε.</summary>
    internal static GroupConvexity Of(
        double[] fitted,
        double[] slopes,
        double[] distances,
        double[][] directions,
        int[] groups
    )
    {
        int n = distances.Length;
        int m = directions[0].Length;
        double[][] unit = Array.ConvertAll(directions, g => Vectors.Unit(g));
        bool sufficient = Enumerable
            .Range(0, n)
            .All(i => unit.All(other => -distances[i] * (Vectors.Dot(unit[groups[i]], other) - 1) >= -1e-12));
        long violations = 0;
        for (int j = 0; j < n; j++)
        {
            for (int i = 0; i < n; i++)
            {
                double inside = 0;
                for (int c = 0; c < m; c++)
                    inside += slopes[j * m + c] * (fitted[i * m + c] - fitted[j * m + c]);
                violations += inside < -Tolerance ? 1 : 0;
            }
        }
        return new GroupConvexity(sufficient, violations, (long)n * (n - 1));
    }
}
