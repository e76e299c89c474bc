namespace Sddf.Reports.Pages;

/// <param name="Entries">One for each column.</param>
/// <param name="Period">The page's selector hides the row when another period is chosen. Null for no period.</param>
internal sealed record ExhibitRow(Entry[] Entries, string? Period);

/// <summary>A table that people read. Its first <paramref name="Labels"/> columns are text.</summary>
internal sealed record Exhibit(
    string Caption,
    int Labels,
    IReadOnlyList<string> Columns,
    IReadOnlyList<ExhibitRow> Rows
)
{
    /// <summary>Longer text takes more lines, and no more width.</summary>
    private const int WidestLabel = 16;

    /// <summary>The reason for each dash that does not give its own.</summary>
    public string WhyMissing { get; init; } = "it cannot be computed from these data";

    public string? Footnote =>
        Rows.Any(row => row.Entries.Any(entry => entry.Below is null && entry.Text.Contains(Say.Dash)))
            ? $"A dash means that {WhyMissing}."
            : null;

    public IEnumerable<string[]> Texts => Rows.Select(row => Array.ConvertAll(row.Entries, entry => entry.OnOneLine));

    public string Plain => $"{Spelling.Printable(Caption)}\n{PlainTable.Of(Texts.Prepend([.. Columns]), Labels)}";

    public static ExhibitBuilder<T> Of<T>(string caption, IEnumerable<T> rows) => new(caption, rows);

    /// <summary>The letters that each column needs if headings and labels wrap, and figures do not.</summary>
    public IEnumerable<int> LeastWidths()
    {
        static int LongestWord(string? text) => text?.Split(' ', '_').Max(word => word.Length) ?? 0;
        int Width(Entry entry, int column) =>
            column < Labels
                ? Math.Min(entry.Text.Length, WidestLabel)
                : Math.Max(entry.Text.Length, LongestWord(entry.Below));

        return Columns.Select(
            (heading, column) =>
                Rows.Select(row => Width(row.Entries[column], column)).Append(LongestWord(heading)).Max()
        );
    }
}
