using System.Text.RegularExpressions;

namespace Sddf.Tables.Reading;

/// <summary>
/// Tells totals and means from data. A label alone is not enough, since a firm may be named Total and a row rated
/// Average: the numbers must agree. Numbers alone are enough at the edge of the table or of a period.
/// </summary>
internal sealed partial class TotalsFinder
{
    /// <summary>A table may begin or end with a total, a mean and a median.</summary>
    private const int MostEdgeRows = 3;

    private const string Year = @"\d{4}";
    private const string Sum =
        @"(?:grand\s+|sub-?\s?)?total[es]?(?:\s+g[eé]n?[eé]?ral)?|sum|suma|summe|totaal|(?:ins)?gesamt|yhteensä|razem"
        + "|итого|合計|总计";
    private const string Mean = "average|mean|median";
    private const string Either = @"overall|all\s+\w+";
    private const string Qualifier = $@"\s*[:(].*|\s+(?:for\s+|of\s+)?(?:all\b.*|{Year})";

    private readonly CellGrid _cells;
    private readonly ColumnLayout _layout;
    private readonly DecimalMark _mark;
    private readonly string?[] _labels;
    private readonly RowGroup _table;
    private readonly Dictionary<Cell, RowGroup> _periods = [];

    /// <summary>For each labelled row, the unlabelled runs just above and just below it.</summary>
    private readonly Dictionary<int, RowGroup[]> _beside = [];

    /// <param name="cells">A file's rows.</param>
    /// <param name="count">How many of them come before the notes under the table.</param>
    /// <param name="layout">Their columns.</param>
    /// <param name="mark">Their decimal mark.</param>
    public TotalsFinder(CellGrid cells, int count, ColumnLayout layout, DecimalMark mark)
    {
        _cells = cells;
        _layout = layout;
        _mark = mark;
        _labels = [.. Enumerable.Range(0, count).Select(LabelOf)];
        _table = NewGroup();
        ForgetRatings();
        Group();
        for (int row = 0; row < count; row++)
        {
            if (_labels[row] is { } label)
                JudgeLabelled(row, label);
            else if (IsAtAnEdge(row))
                JudgeUnlabelled(row);
        }
    }

    public HashSet<int> Totals { get; } = [];

    /// <summary>The labelled rows, kept or not, whose numbers are neither sums nor means.</summary>
    public List<(int Row, string Label)> InDoubt { get; } = [];

    /// <summary>Most cells are numbers, which are passed over without the pattern.</summary>
    private static string? LabelIn(Cell cell) =>
        cell.Text is { } text && text.AsSpan().ContainsAnyExceptInRange('+', '9') && TotalLabel().IsMatch(text)
            ? text
            : null;

    private static bool SaysMean(string label) => TotalLabel().Match(label).Groups["mean"].Success;

    private static bool SaysSum(string label) => TotalLabel().Match(label).Groups["sum"].Success;

    private string? LabelOf(int row) =>
        LabelIn(_cells.First(row)) ?? LabelIn(_cells[row, _layout.Id]) ?? LabelIn(_cells[row, _layout.Period]);

    /// <summary>A word such as Average that stands in the body of the table is a rating, wherever it stands.</summary>
    private void ForgetRatings()
    {
        HashSet<string?> ratings =
        [
            .. _labels.Where((label, row) => label is not null && SaysMean(label) && !IsAtAnEdge(row)),
        ];
        for (int row = 0; row < _labels.Length && ratings.Count > 0; row++)
            _labels[row] = ratings.Contains(_labels[row]) ? null : _labels[row];
    }

    private void Group()
    {
        var run = NewGroup();
        var runAbove = run;
        for (int row = 0; row < _labels.Length; row++)
        {
            if (_labels[row] is not null)
            {
                if (run.Count > 0)
                {
                    runAbove = run;
                    run = NewGroup();
                }
                _beside[row] = [runAbove, run];
                continue;
            }

            double[] values = ValuesOf(row);
            _table.Add(row, values);
            run.Add(row, values);
            if (_layout.Period is not null)
                PeriodOf(row).Add(row, values);
        }
    }

    private void JudgeLabelled(int row, string label)
    {
        double[] values = ValuesOf(row);
        RowGroup[] groups = [_table, PeriodOf(row), .. _beside[row]];
        bool isSum = !SaysMean(label) && groups.Any(group => group.IsSummedBy(values));
        bool isMean = !SaysSum(label) && groups.Any(group => group.IsAveragedBy(values));
        if (isSum || isMean || HasNoPeriod(row))
        {
            Totals.Add(row);
            return;
        }

        // It may be the total of rows that cannot be told apart here.
        if (SaysSum(label) && _table.IsDwarfedBy(values))
            Totals.Add(row);
        if (SaysSum(label) || SaysMean(label))
            InDoubt.Add((row, label));
    }

    private void JudgeUnlabelled(int row)
    {
        double[] values = ValuesOf(row);
        if (!PeriodOf(row).IsSummedByItsOwn(values) && !_table.IsSummedByItsOwn(values))
            return;
        Totals.Add(row);
        _table.Subtract(values);
    }

    private bool HasNoPeriod(int row) =>
        _layout.Period is not null
        && _cells[row, _layout.Period] is var cell
        && (cell.IsEmpty || LabelIn(cell) is not null);

    private bool IsAtAnEdge(int row) =>
        row == 0 || row + MostEdgeRows >= _labels.Length || !SharePeriod(row, row + 1) || !SharePeriod(row, row - 1);

    private bool SharePeriod(int row, int other) =>
        _layout.Period is not { } period || _cells[row, period] == _cells[other, period];

    private RowGroup PeriodOf(int row)
    {
        var period = _cells[row, _layout.Period];
        return _periods.TryGetValue(period, out var group) ? group : _periods[period] = NewGroup();
    }

    private RowGroup NewGroup() => new(_layout.Numbers, ValuesOf);

    private double[] ValuesOf(int row)
    {
        var values = new double[_layout.Numbers];
        for (int c = 0; c < values.Length; c++)
            values[c] = NumberText.Parse(_cells[row, c], _mark) ?? 0;
        return values;
    }

    [GeneratedRegex(
        $@"^(?:{Year}\s+)?(?:(?<sum>{Sum})|(?<mean>{Mean})|{Either})(?:{Qualifier})?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TotalLabel();
}
