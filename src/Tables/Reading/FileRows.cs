using System.Text.RegularExpressions;
using Sddf.Estimators.Numerics;

namespace Sddf.Tables.Reading;

/// <summary>A row under the header, cut to the wanted columns.</summary>
/// <param name="Line">Its line in the file.</param>
/// <param name="Cells">In the order of <see cref="Selection.Columns"/>.</param>
/// <param name="First">Its first cell that is not empty, in any column.</param>
/// <param name="IsSparse">It is shorter than the header, or nearly empty.</param>
/// <param name="IsLong">It has something beyond the header's last column.</param>
internal readonly record struct FileRow(int Line, Cell[] Cells, Cell First, bool IsSparse, bool IsLong);

/// <summary>
/// One file's rows, with its way of writing numbers settled, and totals and notes told apart from data.
/// </summary>
internal sealed partial class FileRows
{
    private readonly SourceFile _file;
    private readonly string[] _columns;
    private readonly int _numbers;
    private readonly int _notesFrom;
    private readonly HashSet<int> _totals = [];

    public FileRows(SourceFile file, Selection selection)
    {
        var header = Header.Find(file, selection);
        _file = file;
        _columns = selection.Columns;
        _numbers = selection.Numbers.Distinct().Count();
        Warning = header.Sheet.Warning;
        int[] positions = Array.ConvertAll(_columns, name => header.Position(file, name));
        int width = header.Names.Length;
        int named = header.Width;
        foreach (var (line, cells) in header.Sheet.Rows)
        {
            int first = Array.FindIndex(cells, cell => !cell.IsEmpty);
            int last = Array.FindLastIndex(cells, cell => !cell.IsEmpty);
            if (
                line <= header.Line
                || first < 0
                || cells[first].Text?.StartsWith("# ", StringComparison.Ordinal) == true
                || positions.All(at => at < cells.Length && cells[at].Text == header.Names[at])
            )
            {
                continue;
            }
            if (Rows.Count == FileLimits.Rows)
                throw file.Fault($"there are more rows than the limit of {FileLimits.Rows:N0}.");
            Rows.Add(
                new FileRow(
                    line,
                    Array.ConvertAll(positions, at => at < cells.Length ? cells[at] : default),
                    cells[first],
                    cells.Length < named || last - first < Math.Min(2, named - 1),
                    last >= width
                )
            );
        }
        Mark = selection.Decimal == DecimalMark.Auto ? DetectMark(header.Sheet) : selection.Decimal;
        _notesFrom = Rows.FindLastIndex(row => !LooksLikeNote(row)) + 1;
        FindTotals(Array.IndexOf(_columns, selection.Id), Array.IndexOf(_columns, selection.Period));
    }

    public List<FileRow> Rows { get; } = [];

    public DecimalMark Mark { get; }

    public string? Warning { get; }

    /// <summary>Why a row is not an observation; null if it is one.</summary>
    public string? Aside(int at) =>
        at >= _notesFrom ? "a note under the table"
        : _totals.Contains(at) ? "a totals row"
        : null;

    public InputException Fault(int at, int column, string problem) =>
        _file.Fault(
            $"row {at + 1} (line {Rows[at].Line}){(column < 0 ? "" : $", column '{_columns[column]}'")}: {problem}"
        );

    private DecimalMark DetectMark(Sheet sheet)
    {
        var (mark, unsettled) = NumberText.Detect(
            Rows.SelectMany(row => row.Cells.Take(_numbers)).Select(cell => cell.Number is null ? cell.Text : null),
            sheet.PointIsUsual
        );
        return unsettled < 0
            ? mark
            : throw Fault(
                unsettled / _numbers,
                unsettled % _numbers,
                $"'{Rows[unsettled / _numbers].Cells[unsettled % _numbers]}' is ambiguous, "
                    + "since its mark may separate thousands or decimals and no other number settles which. "
                    + "Give --decimal point or --decimal comma."
            );
    }

    private bool LooksLikeNote(FileRow row) =>
        NumberText.Parse(row.First, Mark) is null
        && row.Cells.Take(_numbers).Count(cell => NumberText.Parse(cell, Mark) is not null) is var numbers
        && numbers < _numbers
        && (row.IsSparse || row.IsLong || (numbers == 0 && row.First.ToString().Contains(' ')));

    /// <summary>
    /// A totals row says so, or ends the table or a period with the sums of the rows above it. A word such as Average
    /// may also be a rating, so it counts only if no row in the body of the table has it.
    /// </summary>
    private void FindTotals(int id, int period)
    {
        bool Differs(int at, int other) => period >= 0 && Rows[other].Cells[period] != Rows[at].Cells[period];
        bool Closes(int at) => at + 3 >= _notesFrom || Differs(at, at + 1);
        string? Label(FileRow row) =>
            TotalIn(row.First)
            ?? (id < 0 ? null : TotalIn(row.Cells[id]))
            ?? (period < 0 ? null : TotalIn(row.Cells[period]));
        string?[] labels = [.. Rows.Select(Label)];
        HashSet<string?> ordinary =
        [
            null,
            .. labels.Where(
                (label, at) => label?.Contains("total", StringComparison.OrdinalIgnoreCase) == false && !Closes(at)
            ),
        ];
        (double[] Sums, int Count) all = (new double[_numbers], 0);
        (double[] Sums, int Count) part = (new double[_numbers], 0);
        var values = new double[_numbers];
        for (int at = 0; at < _notesFrom; at++)
        {
            var row = Rows[at];
            for (int c = 0; c < _numbers; c++)
                values[c] = NumberText.Parse(row.Cells[c], Mark) ?? 0;
            bool Sums((double[] Sums, int Count) above) =>
                above.Count >= 5
                && values.Any(value => value != 0)
                && values
                    .Zip(above.Sums)
                    .All(pair => Math.Abs(pair.First - pair.Second) <= 1e-4 * Math.Abs(pair.Second));
            if (!ordinary.Contains(labels[at]) || (Closes(at) && (Sums(all) || Sums(part))))
            {
                _totals.Add(at);
                part = (new double[_numbers], 0);
                continue;
            }
            if (at > 0 && Differs(at, at - 1))
                part = (new double[_numbers], 0);
            Vectors.AddScaled(all.Sums, 1, values);
            Vectors.AddScaled(part.Sums, 1, values);
            all.Count = all.Count + 1;
            part.Count = part.Count + 1;
        }
    }

    private static string? TotalIn(Cell cell) =>
        cell.Text is [.., _, _, _] text
        && text.AsSpan().ContainsAnyExceptInRange('+', '9')
        && TotalLabel().IsMatch(text)
            ? text
            : null;

    [GeneratedRegex(
        @"^(?:\d{4}\s+)?(?:(?:grand\s+|sub-?\s?)?totals?|sum|average|mean|median|overall|all hospitals|summe|gesamt)(?:\s*[:(].*|\s+(?:for\s+|of\s+)?(?:all\b.*|\d{4}))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TotalLabel();
}
