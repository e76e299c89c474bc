namespace Sddf.Estimators.Numerics;

internal static class Lattice
{
    /// <summary>Every point whose coordinates are among the levels, with the last varying fastest.</summary>
    public static IEnumerable<int[]> Points(IReadOnlyList<int> levels, int dimension)
    {
        if (dimension == 0)
        {
            yield return [];
            yield break;
        }
        foreach (int[] start in Points(levels, dimension - 1))
        {
            foreach (int level in levels)
                yield return [.. start, level];
        }
    }
}
