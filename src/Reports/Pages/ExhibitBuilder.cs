namespace Sddf.Reports.Pages;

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
