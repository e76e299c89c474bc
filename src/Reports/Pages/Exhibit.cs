namespace Sddf.Reports.Pages;

internal enum Mark
{
    None,
    Best,
    Tie,
}

/// <summary>A cell of a table that people read.</summary>
internal readonly record struct Entry(string Text, Mark Mark = Mark.None, string? Below = null)
{
    public static implicit operator Entry(string text) => new(text);

    public static implicit operator Entry(int count) => new($"{count:N0}");

    /// <summary>A figure that does not exist.</summary>
    public static Entry Missing(string reason) => new(Say.Dash, Below: reason);

    /// <summary>The number by which a sortable table orders it. Without one it goes by its text.</summary>
    public double? Order { get; init; }

    /// <summary>A figure from beyond the data says so.</summary>
    public Entry Flagged(bool isWithinData) =>
        isWithinData || Text == Say.Dash
            ? this
            : this with
            {
                Below = Below is null ? "extrapolated" : $"{Below}; extrapolated",
            };

    /// <summary>With an interval below it, if it has one and is not missing.</summary>
    public Entry Over(Interval? interval, Func<double, string> say) =>
        Below is null && interval is { } known && double.IsFinite(known.Low + known.High) && known.Low < known.High
            ? this with
            {
                Below = Say.Span([known.Low, known.High], say),
            }
            : this;

    /// <summary>With what stands below it beside it.</summary>
    public string OnOneLine => Below is null ? Text : $"{Text} ({Below})";
}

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

/// <summary>Lays out an exhibit with each column's heading beside the way to its entry. Labels come first.</summary>
internal sealed class ExhibitBuilder<T>(string caption, IEnumerable<T> rows)
{
    private readonly List<string> _headings = [];
    private readonly List<Func<T, Entry>> _entries = [];
    private Func<T, string?> _periodOf = _ => null;
    private int _labels;

    /// <summary>A label for each row's period, unless no row has one.</summary>
    public ExhibitBuilder<T> Period(Func<T, string> period)
    {
        if (rows.All(row => period(row).Length == 0))
            return this;
        _periodOf = period;
        return Label("period", row => Spelling.Brief(period(row)));
    }

    public ExhibitBuilder<T> Label(string heading, Func<T, Entry> entry)
    {
        _labels++;
        return Column(heading, entry);
    }

    public ExhibitBuilder<T> Column(string heading, Func<T, Entry> entry)
    {
        _headings.Add(heading);
        _entries.Add(entry);
        return this;
    }

    /// <summary>A column of numbers by which the table can be sorted.</summary>
    public ExhibitBuilder<T> Figure(string heading, Func<T, double> value, Func<double, Entry> say) =>
        Figure(heading, value, (_, number) => say(number));

    public ExhibitBuilder<T> Figure(string heading, Func<T, double> value, Func<T, double, Entry> say) =>
        Column(heading, row => say(row, value(row)) with { Order = value(row) });

    /// <summary>A column for each heading. An entry is given its place among them.</summary>
    public ExhibitBuilder<T> Columns(IEnumerable<string> headings, Func<T, int, Entry> entry)
    {
        foreach (var (at, heading) in headings.Index())
            Column(heading, row => entry(row, at));
        return this;
    }

    public Exhibit Build() => new(caption, _labels, _headings, [.. rows.Select(RowOf)]);

    public Exhibit Build(string whyMissing) => Build() with { WhyMissing = whyMissing };

    private ExhibitRow RowOf(T row) => new([.. _entries.Select(entry => entry(row))], _periodOf(row));
}
