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

    /// <summary>The order that a file gives to a column's values, by the column's name.</summary>
    private readonly Dictionary<string, string[]> _ordersInFiles = [];
    private int _seen;

    /// <summary>The current row's number. In a wide table, each period's values of a row have the same one.</summary>
    private int _number;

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
        Header[] headers =
            columns.Length == 0 ? [] : [.. files.Select(file => TablePart.In(file, selection)[0].Header)];
        return Array.FindAll(columns, column => headers.All(header => header.Has(column)));
    }

    /// <summary>Whether the files have the selection's columns, and none of some others.</summary>
    public static bool HaveOnly(IEnumerable<TableSource> files, Selection selection, string[] others)
    {
        try
        {
            return Present(files, selection, others) is [];
        }
        catch (InputException)
        {
            return false;
        }
    }

    private void Take(TableSource source)
    {
        _files.Add(source.Name);
        foreach (var sheet in TablePart.In(source, _selection).GroupBy(part => part.Header))
        {
            int before = _number;
            foreach (var part in sheet)
            {
                _number = before;
                Take(source, part);
            }
        }
    }

    private void Take(TableSource source, TablePart part)
    {
        var file = new FileRows(source, part, _selection, _layout);
        _warnings.AddRange(file.Warnings);
        foreach (var (name, position) in _layout.Names.Zip(part.Positions))
        {
            if (part.Header.Sheet.Orders.TryGetValue(position, out string[]? order))
                _ordersInFiles.TryAdd(name, order);
        }
        for (int at = 0; at < file.Rows.Count; at++)
        {
            _seen++;
            _number++;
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
        file.RequireAligned(at);

        var missing = new List<int>();
        if (!MeetsConditions(row, missing))
            return;
        Span<double> numbers = stackalloc double[_layout.Numbers];
        ReadValues(row, numbers, missing);
        if (missing.Count > 0)
        {
            LeaveOut(file, at, row, [.. missing.Distinct()]);
            return;
        }
        file.RequireNoUnnamedCode(at);
        Keep(row, numbers);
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
            if (row.KnownNumber(column) is { } bare)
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
        _rows.Add(_number);
        for (int column = 0; column < numbers.Length; column++)
            _numbers[column].Add(numbers[column]);
        foreach (var (column, values) in _labels)
            values.Add(row.Label(column));
    }

    private void Exclude(RowValues row, string reason) =>
        _excluded.Add(new ExcludedRow(_number, row.Label(_layout.Id), row.Label(_layout.Period), reason));

    private Panel Finish()
    {
        if (_rows.Count == 0)
            throw new InputException($"{string.Join(", ", _files)}: {WhyEmpty()}.");
        var numbers = _numbers.Index().ToDictionary(each => _layout.Names[each.Index], each => each.Item.ToArray());
        var labels = _labels.ToDictionary(each => _layout.Names[each.Column], each => each.Values.ToArray());
        var panel = new Panel([.. _rows], numbers, labels, [.. _excluded], Warnings: []);
        return panel with
        {
            Orders = ColumnOrders.Of(panel, _selection, _ordersInFiles, string.Join(", ", _files)),
            Warnings = [.. _warnings.Union(PanelWarnings.Of(panel, _selection, _seen))],
        };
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
