namespace Sddf.Tables.Reading;

/// <summary>
/// Turns users' files into one panel: filters rows, parses numbers, and accounts for every row that is left out.
/// </summary>
internal sealed class PanelReader
{
    private readonly Selection _selection;
    private readonly string[] _columns;
    private readonly List<int> _rows = [];
    private readonly List<double>[] _numbers;
    private readonly (int Column, bool IsId, List<string> Values)[] _labels;
    private readonly List<ExcludedRow> _excluded = [];
    private readonly List<string> _warnings = [];
    private int _seen;

    private PanelReader(Selection selection)
    {
        _selection = selection;
        _columns = selection.Columns;
        _numbers = [.. selection.Numbers.Distinct().Select(_ => new List<double>())];
        _labels =
        [
            .. selection.Labels.Select(name =>
                (
                    Array.IndexOf(_columns, name),
                    name == selection.Id && name != selection.Period && !selection.Categories.Contains(name),
                    new List<string>()
                )
            ),
        ];
    }

    public static Panel Read(IEnumerable<SourceFile> files, Selection selection)
    {
        var reader = new PanelReader(selection);
        var names = new List<string>();
        foreach (var file in files)
        {
            names.Add(file.Name);
            var rows = new FileRows(file, selection);
            reader._warnings.AddRange(rows.Warning is { } warning ? [warning] : []);
            for (int at = 0; at < rows.Rows.Count; at++)
                reader.Take(rows, at);
        }
        if (reader._rows.Count > 0)
            return reader.Finish();
        string why =
            reader._excluded.Count > 0 ? $"every row was left out, the first because of: {reader._excluded[0].Reason}"
            : reader._seen > 0 ? $"no row meets --where {string.Join(" and ", selection.Where)}"
            : "there are no rows under the header";
        throw new InputException($"{string.Join(", ", names)}: {why}.");
    }

    /// <summary>A whole number is one label however it is written: 2023.0 is 2023. Leading zeros are kept.</summary>
    private static string Category(Cell cell, DecimalMark mark)
    {
        string text = cell.ToString();
        if (text is ['0', >= '0' and <= '9', ..] || text.All(char.IsLetterOrDigit))
            return text;
        return
            (
                NumberText.Parse(cell, mark)
                ?? NumberText.Parse(cell, mark == DecimalMark.Comma ? DecimalMark.Point : DecimalMark.Comma)
            )
                is { } number
            && double.IsInteger(number)
            ? ((Cell)number).ToString()
            : text;
    }

    private void Take(FileRows file, int at)
    {
        var cells = file.Rows[at].Cells;
        int row = ++_seen;
        string Text(string? column) =>
            column is null ? ""
            : cells[Array.IndexOf(_columns, column)] is var cell && column == _selection.Id ? cell.ToString()
            : Category(cell, file.Mark);
        double Number(int c) =>
            NumberText.Parse(cells[c], file.Mark)
            ?? throw file.Fault(
                at,
                c,
                $"'{Spelling.Short(cells[c].ToString())}' is not a "
                    + $"number{(file.Mark == DecimalMark.Comma ? " with a decimal comma" : "")}."
            );
        if (file.Aside(at) is { } aside)
        {
            _excluded.Add(new ExcludedRow(row, Text(_selection.Id), Text(_selection.Period), aside));
            return;
        }
        if (file.Rows[at].IsLong)
        {
            throw file.Fault(
                at,
                -1,
                "it has more cells than the header. A number or a name that holds the delimiter needs quotation marks."
            );
        }

        var missing = new List<int>();
        foreach (var condition in _selection.Where)
        {
            int c = Array.IndexOf(_columns, condition.Column);
            if (condition.IsNumeric && NumberText.IsMissing(cells[c]))
            {
                missing.Add(c);
            }
            else if (
                !condition.Holds(
                    Text(condition.Column),
                    condition.IsNumeric ? Number(c) : NumberText.Parse(cells[c], file.Mark)
                )
            )
            {
                return;
            }
        }
        Span<double> values = stackalloc double[_numbers.Length];
        for (int c = 0; c < values.Length; c++)
        {
            if (NumberText.IsMissing(cells[c]))
                missing.Add(c);
            else
                values[c] = Number(c);
        }
        missing.AddRange(
            _labels
                .Where(label => !label.IsId && NumberText.IsMissing(cells[label.Column]))
                .Select(label => label.Column)
        );
        if (missing.Count > 0)
        {
            if (_selection.Missing == MissingRule.Error)
                throw file.Fault(at, missing[0], "the value is missing, and --missing error is given.");
            _excluded.Add(
                new ExcludedRow(
                    row,
                    Text(_selection.Id),
                    Text(_selection.Period),
                    $"missing {string.Join(", ", missing.Distinct().Select(c => _columns[c]))}"
                )
            );
            return;
        }
        _rows.Add(row);
        for (int c = 0; c < values.Length; c++)
            _numbers[c].Add(values[c]);
        foreach (var label in _labels)
            label.Values.Add(Text(_columns[label.Column]));
    }

    private Panel Finish()
    {
        var panel = new Panel(
            [.. _rows],
            _numbers.Index().ToDictionary(column => _columns[column.Index], column => column.Item.ToArray()),
            _labels.ToDictionary(label => _columns[label.Column], label => label.Values.ToArray()),
            [.. _excluded],
            []
        );
        if (_excluded.Count > 0)
        {
            _warnings.Add(
                $"{_excluded.Count} of {_seen} rows {(_excluded.Count == 1 ? "was" : "were")} left out "
                    + $"({string.Join("; ", _excluded.CountBy(row => row.Reason).Take(4).Select(reason => $"{reason.Key}: {reason.Value}"))}). See excluded-rows.csv."
            );
        }
        var all = Enumerable.Range(0, _rows.Count);
        if (
            _selection.Id is { } id
            && all.Where(at => panel.Label(id, at) != "")
                .CountBy(at => (Id: panel.Label(id, at), panel.Label(_selection.Period, at)))
                .Where(entry => entry.Value > 1)
                .ToArray()
                is [var first, ..] repeated
        )
        {
            _warnings.Add(
                $"Some ids are repeated within a period ({repeated.Length}, "
                    + $"such as '{Spelling.Short(first.Key.Id)}'). Each row is fitted as a producer of its own."
            );
        }
        if (_selection.Cost is { } cost && all.Where(at => panel.Numbers[cost][at] <= 0).ToArray() is [int at, ..] free)
        {
            _warnings.Add(
                $"Some rows have a cost of zero or less ({free.Length}, such as row {_rows[at]}). "
                    + $"They are fitted; --where \"{cost}>0\" leaves them out."
            );
        }
        return panel with { Warnings = [.. _warnings.Distinct()] };
    }
}
