namespace Sddf.Tables.Reading;

/// <summary>
/// Turns users' files into one panel: filters rows, parses numbers, and accounts for every row that is left out.
/// </summary>
public sealed class PanelReader
{
    private readonly Selection _selection;
    private readonly ColumnLayout _layout;
    private readonly List<int> _rows = [];
    private readonly List<double>[] _numbers;
    private readonly (int Column, List<string> Values)[] _labels;
    private readonly List<ExcludedRow> _excluded = [];
    private readonly List<string> _files = [];
    private readonly List<string> _warnings = [];
    private int _seen;

    private PanelReader(Selection selection)
    {
        _selection = selection;
        _layout = new ColumnLayout(selection);
        _numbers = [.. Enumerable.Range(0, _layout.Numbers).Select(_ => new List<double>())];
        _labels = Array.ConvertAll(_layout.Labels, column => (column, new List<string>()));
    }

    public static Panel Read(IEnumerable<SourceFile> files, Selection selection)
    {
        var reader = new PanelReader(selection);
        foreach (var file in files)
            reader.Take(file);
        return reader.Finish();
    }

    private void Take(SourceFile source)
    {
        _files.Add(source.Name);
        var file = new FileRows(source, _selection, _layout);
        if (file.Warning is { } warning)
            _warnings.Add(warning);
        for (int at = 0; at < file.Rows.Count; at++)
        {
            _seen++;
            Take(file, at);
        }
    }

    private void Take(FileRows file, int at)
    {
        var row = new RowValues(file, at, _layout);
        if (file.Aside(at) is { } aside)
        {
            Exclude(row, aside);
            return;
        }
        if (file.Rows[at].IsLong)
        {
            throw file.Fault(
                at,
                "it has more cells than the header. A number or a name that holds the delimiter needs quotation marks."
            );
        }

        var missing = new List<int>();
        if (!MeetsConditions(row, missing))
            return;
        Span<double> numbers = stackalloc double[_layout.Numbers];
        ReadValues(row, numbers, missing);
        if (missing.Count == 0)
            Keep(row, numbers);
        else if (_selection.Missing == MissingRule.Error)
            throw file.Fault(at, missing[0], "the value is missing, and --missing error is given.");
        else
            Exclude(row, $"missing {string.Join(", ", missing.Distinct().Select(column => _layout.Names[column]))}");
    }

    /// <summary>A size that is missing neither meets its condition nor fails it, so its row is accounted for.</summary>
    private bool MeetsConditions(RowValues row, List<int> missing)
    {
        foreach (var condition in _selection.Where)
        {
            int column = _layout.PlaceOf(condition.Column);
            if (condition.ComparesSizes && row.IsMissing(column))
                missing.Add(column);
            else if (!row.Meets(condition, column))
                return false;
        }
        return true;
    }

    private void ReadValues(RowValues row, Span<double> numbers, List<int> missing)
    {
        for (int column = 0; column < numbers.Length; column++)
        {
            if (row.IsMissing(column))
                missing.Add(column);
            else
                numbers[column] = row.Number(column);
        }
        foreach (int column in _layout.RequiredLabels)
        {
            if (row.IsMissing(column))
                missing.Add(column);
        }
    }

    private void Keep(RowValues row, ReadOnlySpan<double> numbers)
    {
        _rows.Add(_seen);
        for (int column = 0; column < numbers.Length; column++)
            _numbers[column].Add(numbers[column]);
        foreach (var (column, values) in _labels)
            values.Add(row.Label(column));
    }

    private void Exclude(RowValues row, string reason) =>
        _excluded.Add(new ExcludedRow(_seen, row.Label(_layout.Id), row.Label(_layout.Period), reason));

    private Panel Finish()
    {
        if (_rows.Count == 0)
            throw new InputException($"{string.Join(", ", _files)}: {WhyEmpty()}.");
        var numbers = _numbers.Index().ToDictionary(each => _layout.Names[each.Index], each => each.Item.ToArray());
        var labels = _labels.ToDictionary(each => _layout.Names[each.Column], each => each.Values.ToArray());
        var panel = new Panel([.. _rows], numbers, labels, [.. _excluded], Warnings: []);
        return panel with { Warnings = [.. _warnings.Union(PanelWarnings.Of(panel, _selection, _seen))] };
    }

    private string WhyEmpty()
    {
        if (_excluded.Count > 0)
            return $"every row was left out, the first because of: {_excluded[0].Reason}";
        return _seen > 0
            ? $"no row meets --where {string.Join(" and ", _selection.Where)}"
            : "there are no rows under the header";
    }
}
