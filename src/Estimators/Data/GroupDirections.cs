namespace Sddf.Estimators;

/// <summary>A direction for each group of observations.</summary>
/// <param name="Labels">Each observation's group.</param>
/// <param name="Directions">Each group's direction. A named one is worked out from the whole sample.</param>
public sealed record GroupDirections(IReadOnlyList<string> Labels, IReadOnlyDictionary<string, Direction> Directions)
{
    /// <summary>A message names at most this many groups.</summary>
    private const int MostListed = 20;

    /// <summary>
    /// Keep all fitted points on one convex technology. The problem is then not convex and the optimum is local.
    /// Without it each plane takes its group's direction, as in the paper, and points of different groups may break
    /// convexity.
    /// </summary>
    public bool OneTechnology { get; init; }

    /// <summary>The groups' directions in the order of their names, and each row's place among them.</summary>
    internal (Direction[] Directions, int[] OfRow) Index(int count)
    {
        if (Labels.Count != count)
            throw new InputException($"There are {Labels.Count} group labels, but the sample has {count} rows.");
        string[] names = [.. Labels.Distinct().Order(StringComparer.Ordinal)];
        string listed = string.Join(", ", names.Take(MostListed));
        if (names.FirstOrDefault(name => !Directions.ContainsKey(name)) is { } bare)
            throw new InputException($"Group '{bare}' has no direction. Every group needs one: {listed}.");
        if (Directions.Keys.FirstOrDefault(name => !names.Contains(name)) is { } unused)
        {
            throw new InputException(
                $"A direction is given for group '{unused}', but no row is in it. The groups are {listed}."
            );
        }
        return (
            Array.ConvertAll(names, name => Directions[name]),
            [.. Labels.Select(label => Array.IndexOf(names, label))]
        );
    }
}
