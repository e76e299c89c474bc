namespace Sddf.Tables.Reading;

/// <summary>
/// Labels that stand once at the head of their rows, as merged cells do when a sheet is saved as text.
/// </summary>
internal static class Blocks
{
    /// <summary>With fewer empty cells than this share, they are more likely to be missing labels.</summary>
    private const double LeastEmptyShare = 1.0 / 3;

    /// <summary>Each row's label with those of the blocks filled in; null if the column is not laid out so.</summary>
    public static Cell[]? FilledDown(CellGrid cells, int[] rows, int column)
    {
        var labels = rows.Select(row => cells[row, column]);
        bool isMostlyFilled = labels.Count(cell => cell.IsEmpty) < LeastEmptyShare * rows.Length;
        if (rows.Length == 0 || labels.First().IsEmpty || isMostlyFilled)
            return null;
        if (labels.Where(cell => !cell.IsEmpty).HasRepeats())
            return null;
        Cell[] filled = [.. labels];
        for (int at = 1; at < filled.Length; at++)
            filled[at] = filled[at].IsEmpty ? filled[at - 1] : filled[at];
        return filled;
    }
}
