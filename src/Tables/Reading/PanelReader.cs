namespace Sddf.Tables.Reading;

/// <summary>
/// Turns users' files into one panel: filters rows, parses numbers, and accounts for every row that is left out.
/// </summary>
public sealed class PanelReader
{
    private const string Dashes = "A dash is taken as a missing value. If it means zero, give --dash zero.";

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

    public static Panel Read(IEnumerable<TableSource> files, Selection selection)
    {
        var reader = new PanelReader(selection);
        foreach (var file in files)
            reader.Take(file);
        return reader.Finish();
    }

    /// <summary>Those of some further columns that all the files have, in the table that the selection picks.</summary>
    public static string[] Present(IEnumerable<TableSource> files, Selection selection, string[] columns)
    {
        Header[] headers = columns.Length == 0 ? [] : [.. files.Select(file => Header.Find(file, selection))];
        return Array.FindAll(columns, column => headers.All(header => header.Has(column)));
    }

    private void Take(TableSource source)
    {
        _files.Add(source.Name);
        var file = new FileRows(source, _selection, _layout);
        _warnings.AddRange(file.Warnings);
        for (int at = 0; at < file.Rows.Count; at++)
        {
            _seen++;
            Take(file, at);
        }
    }

    private void Take(FileRows file, int at)
    {
        var row = new RowValues(file, at, _layout, _selection.Dash);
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

        if (file.Rows[at].IsShort && file.HasNoEmptyCells)
            throw file.Fault(at, "it has fewer cells than the header. Between spaces, write NA for a missing value.");

        var missing = new List<int>();
        if (!MeetsConditions(row, missing))
            return;
        Span<double> numbers = stackalloc double[_layout.Numbers];
        ReadValues(row, numbers, missing);
        if (missing.Count == 0)
            Keep(row, numbers);
        else
            LeaveOut(file, at, row, [.. missing.Distinct()]);
    }

    private void LeaveOut(FileRows file, int at, RowValues row, int[] missing)
    {
        if (_selection.Missing == MissingRule.Error)
        {
            string value = row.ErrorIn(missing[0]) ?? "missing";
            throw file.Fault(at, missing[0], $"the value is {value}, and --missing error is given.");
        }
        if (missing.Any(row.IsMissingDash) && !_warnings.Contains(Dashes))
            _warnings.Add(Dashes);

        var byError = missing.GroupBy(row.ErrorIn, column => _layout.Names[column]);
        var reasons = byError.Select(each =>
            $"{(each.Key is null ? "missing" : $"{each.Key} in")} {string.Join(", ", each)}"
        );
        Exclude(row, string.Join(" and ", reasons));
    }

    /// <summary>A size that is missing neither meets its condition nor fails it, so its row is accounted for.</summary>
    private bool MeetsConditions(RowValues row, List<int> missing)
    {
        foreach (var condition in _selection.Where)
        {
            int column = _layout.PlaceOf(condition.Column);
            if (condition.ComparesSizes && row.LacksNumber(column))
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
            if (row.BareNumber(column) is { } bare)
                numbers[column] = bare;
            else if (row.LacksNumber(column))
                missing.Add(column);
            else
                numbers[column] = row.Number(column);
        }
        foreach (int column in _layout.RequiredLabels)
        {
            if (row.LacksLabel(column))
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
