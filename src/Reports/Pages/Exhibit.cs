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
}

/// <summary>A table that people read. Its first <paramref name="Labels"/> columns are text.</summary>
internal sealed record Exhibit(string Caption, int Labels, IReadOnlyList<string> Columns, IEnumerable<Entry[]> Rows)
{
    public IEnumerable<string[]> Texts => Rows.Select(row => Array.ConvertAll(row, entry => entry.Text));

    public string Plain => $"{Spelling.Printable(Caption)}\n{PlainTable.Of(Texts.Prepend([.. Columns]), Labels)}";

    public static ExhibitBuilder<T> Of<T>(string caption, IEnumerable<T> rows) => new(caption, rows);
}

/// <summary>Lays out an exhibit with each column's heading beside the way to its entry. Labels come first.</summary>
internal sealed class ExhibitBuilder<T>(string caption, IEnumerable<T> rows)
{
    private readonly List<string> _headings = [];
    private readonly List<Func<T, Entry>> _entries = [];
    private int _labels;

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

    /// <summary>A column for each heading. An entry is given its place among them.</summary>
    public ExhibitBuilder<T> Columns(IEnumerable<string> headings, Func<T, int, Entry> entry)
    {
        foreach (var (at, heading) in headings.Index())
            Column(heading, row => entry(row, at));
        return this;
    }

    public Exhibit Build() => new(caption, _labels, _headings, rows.Select(EntriesOf));

    private Entry[] EntriesOf(T row) => [.. _entries.Select(entry => entry(row))];
}
