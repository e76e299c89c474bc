using System.Text.RegularExpressions;

namespace Sddf.Tables.Reading;

/// <summary>
/// A totals row says so, or ends the table or a period with the sums of the rows above it. A word such as Average may
/// also be a rating, so it counts only if no row in the body of the table has it.
/// </summary>
/// <param name="rows">A file's rows.</param>
/// <param name="count">How many of them come before the notes under the table.</param>
/// <param name="layout">Their columns.</param>
/// <param name="mark">Their decimal mark.</param>
internal sealed partial class TotalsFinder(List<FileRow> rows, int count, ColumnLayout layout, DecimalMark mark)
{
    /// <summary>A table may end with a total, a mean and a median.</summary>
    private const int MostClosingRows = 3;

    private const string Year = @"\d{4}";
    private const string Word =
        @"(?:grand\s+|sub-?\s?)?totals?|sum|average|mean|median|overall|all hospitals|summe|gesamt";
    private const string Qualifier = $@"\s*[:(].*|\s+(?:for\s+|of\s+)?(?:all\b.*|{Year})";

    public HashSet<int> Find()
    {
        string?[] labels = [.. rows.Select(LabelOf)];
        HashSet<string?> ratings = [.. labels.Where((label, row) => MayBeARating(label) && !Closes(row))];

        HashSet<int> totals = [];
        var ofTable = new RunningSums(layout.Numbers);
        var ofPart = new RunningSums(layout.Numbers);
        var values = new double[layout.Numbers];
        for (int row = 0; row < count; row++)
        {
            for (int c = 0; c < values.Length; c++)
                values[c] = NumberText.Parse(rows[row].Cells[c], mark) ?? 0;
            bool saysSo = labels[row] is not null && !ratings.Contains(labels[row]);
            if (saysSo || (Closes(row) && (ofTable.Match(values) || ofPart.Match(values))))
            {
                totals.Add(row);
                ofPart.Clear();
                continue;
            }
            if (row > 0 && !SharePeriod(row, row - 1))
                ofPart.Clear();
            ofTable.Add(values);
            ofPart.Add(values);
        }
        return totals;
    }

    private static bool MayBeARating(string? label) =>
        label is not null && !label.Contains("total", StringComparison.OrdinalIgnoreCase);

    /// <summary>Most cells are numbers, which are passed over without the pattern.</summary>
    private static string? LabelIn(Cell cell) =>
        cell.Text is { } text && text.AsSpan().ContainsAnyExceptInRange('+', '9') && TotalLabel().IsMatch(text)
            ? text
            : null;

    private string? LabelOf(FileRow row) =>
        LabelIn(row.First) ?? LabelIn(row.At(layout.Id)) ?? LabelIn(row.At(layout.Period));

    private bool SharePeriod(int row, int other) => rows[row].At(layout.Period) == rows[other].At(layout.Period);

    private bool Closes(int row) => row + MostClosingRows >= count || !SharePeriod(row, row + 1);

    [GeneratedRegex(
        $@"^(?:{Year}\s+)?(?:{Word})(?:{Qualifier})?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TotalLabel();

    private sealed class RunningSums(int columns)
    {
        /// <summary>Among fewer rows, one may be the sum of the others by chance.</summary>
        private const int FewestRows = 5;

        /// <summary>A sum of rounded figures misses the rounded total.</summary>
        private const double Rounding = 1e-4;

        private readonly double[] _sums = new double[columns];
        private int _rows;

        public void Add(double[] values)
        {
            for (int c = 0; c < values.Length; c++)
                _sums[c] += values[c];
            _rows++;
        }

        public void Clear()
        {
            Array.Clear(_sums);
            _rows = 0;
        }

        public bool Match(double[] values) =>
            _rows >= FewestRows
            && values.Any(value => value != 0)
            && values.Zip(_sums).All(pair => Math.Abs(pair.First - pair.Second) <= Rounding * Math.Abs(pair.Second));
    }
}
