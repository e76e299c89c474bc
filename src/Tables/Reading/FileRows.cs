namespace Sddf.Tables.Reading;

/// <summary>A row under the header, cut to the wanted columns.</summary>
/// <param name="Line">Its line in the file.</param>
/// <param name="Cells">In the order of the <see cref="ColumnLayout"/>.</param>
/// <param name="First">Its first cell that is not empty, in any column.</param>
/// <param name="IsSparse">It is shorter than the header, or nearly empty.</param>
/// <param name="IsLong">It has something beyond the header's last column.</param>
internal readonly record struct FileRow(int Line, Cell[] Cells, Cell First, bool IsSparse, bool IsLong)
{
    public Cell At(int? column) => column is { } at ? Cells[at] : default;

    /// <summary>It ends before the header does.</summary>
    public bool IsShort { get; init; }
}

/// <summary>
/// One file's rows, with its way of writing numbers settled, and totals and notes told apart from data.
/// </summary>
internal sealed class FileRows
{
    public const string Total = "a totals row";

    /// <summary>A message names at most this many rows that may be totals.</summary>
    private const int MostDoubts = 3;

    private readonly SourceFile _file;
    private readonly ColumnLayout _layout;
    private readonly int _notesFrom;
    private readonly bool _hasUnits;
    private readonly HashSet<int> _totals = [];

    public FileRows(SourceFile file, Selection selection, ColumnLayout layout)
    {
        _file = file;
        _layout = layout;
        var header = Header.Find(file, selection);
        HasNoEmptyCells = header.Sheet.IsSpaced;
        Warnings = header.Sheet.Warning is { } warning ? [warning] : [];
        header.RequireDistinct(file, [.. selection.Inputs, .. selection.Outputs]);
        ReadUnder(header);
        Mark = selection.DecimalMark == DecimalMark.Auto ? DetectMark(header.Sheet) : selection.DecimalMark;
        _notesFrom = Rows.FindLastIndex(row => !LooksLikeNote(row)) + 1;
        _hasUnits = _notesFrom > 1 && LooksLikeUnits(Rows[0]);
        if (selection.KeepTotals)
            return;

        var finder = new TotalsFinder(Rows, _notesFrom, layout, Mark);
        _totals = finder.Totals;
        Warnings.AddRange(finder.InDoubt.Take(MostDoubts).Select(doubt => Doubt(doubt.Row, doubt.Label)));
    }

    public List<FileRow> Rows { get; } = [];

    public DecimalMark Mark { get; }

    public List<string> Warnings { get; }

    /// <summary>Whether its way of splitting cells leaves no trace of an empty one.</summary>
    public bool HasNoEmptyCells { get; }

    /// <summary>Why a row is not an observation; null if it is one.</summary>
    public string? Aside(int row)
    {
        if (row >= _notesFrom)
            return "a note under the table";
        if (row == 0 && _hasUnits)
            return "a row of units under the header";
        return _totals.Contains(row) ? Total : null;
    }

    public InputException Fault(int row, string problem) => _file.Fault($"{PlaceOf(row)}: {problem}");

    public InputException Fault(int row, int column, string problem) =>
        _file.Fault($"{PlaceOf(row)}, column '{_layout.Names[column]}': {problem}");

    private static bool IsComment(Cell first) => first.Text is ['#', ' ', ..];

    private string PlaceOf(int row) => $"row {row + 1} (line {Rows[row].Line})";

    private string Doubt(int row, string label) =>
        $"{_file.Name}: {PlaceOf(row)} is labelled '{Spelling.Brief(label)}', "
        + "but is not the sum or the mean of other rows. "
        + (
            _totals.Contains(row)
                ? "It is left out, being larger than them all."
                : "It is fitted; --where can leave it out."
        );

    private void ReadUnder(Header header)
    {
        int[] positions = Array.ConvertAll(_layout.Names, name => header.Position(_file, name));
        int named = header.Width;
        bool RepeatsHeader(SheetRow row) => positions.All(at => row.At(at).Text == header.Names[at]);

        foreach (var row in header.Sheet.Rows)
        {
            int first = row.FirstFilled;
            if (row.Line <= header.Line || first < 0 || IsComment(row.Cells[first]) || RepeatsHeader(row))
                continue;
            if (Rows.Count == FileLimits.Rows)
                throw _file.Fault($"there are more rows than the limit of {FileLimits.Rows:N0}.");
            int last = row.LastFilled;
            bool isSparse = row.Cells.Length < named || last - first < Math.Min(2, named - 1);
            bool isLong = last >= header.Names.Length;
            Rows.Add(
                new FileRow(row.Line, Array.ConvertAll(positions, row.At), row.Cells[first], isSparse, isLong)
                {
                    IsShort = row.Cells.Length < named,
                }
            );
        }
    }

    private DecimalMark DetectMark(Sheet sheet)
    {
        var vote = new MarkVote(sheet.PointIsUsual);
        for (int row = 0; row < Rows.Count && !vote.IsDecided; row++)
        {
            for (int column = 0; column < _layout.Numbers; column++)
                vote.Count(Rows[row].Cells[column], row, column);
        }
        if (vote.LoneVoter is { } odd)
        {
            Warnings.Add(
                $"{_file.Name}: only {PlaceOf(odd)} has a decimal {vote.Mark.ToString().ToLowerInvariant()}, and by it "
                    + "other rows' marks are taken to separate thousands. If that row is mistyped, correct it."
            );
        }
        if (vote.Unsettled is not { } cell)
            return vote.Mark;
        throw Fault(
            cell.Row,
            cell.Column,
            $"'{Rows[cell.Row].Cells[cell.Column]}' is ambiguous, "
                + "since its mark may separate thousands or decimals and no other number settles which. "
                + "Give --decimal point or --decimal comma."
        );
    }

    /// <summary>
    /// A note starts with text and lacks numbers, and it has the wrong shape or reads like a sentence.
    /// </summary>
    private bool LooksLikeNote(FileRow row)
    {
        bool IsNumber(Cell cell) => NumberText.Parse(cell, Mark) is not null;

        int numbers = row.Cells.Take(_layout.Numbers).Count(IsNumber);
        if (IsNumber(row.First) || numbers == _layout.Numbers)
            return false;
        bool isSentence = numbers == 0 && row.First.ToString().Contains(' ');
        return row.IsSparse || row.IsLong || isSentence;
    }

    /// <summary>Units are words in the number columns, of which none holds a number.</summary>
    private bool LooksLikeUnits(FileRow row)
    {
        Cell[] cells = row.Cells[.._layout.Numbers];
        static bool IsNumber(Cell cell) =>
            (NumberText.Parse(cell, DecimalMark.Point) ?? NumberText.Parse(cell, DecimalMark.Comma)) is not null;
        return !cells.Any(IsNumber)
            && cells.Any(cell => !NumberText.IsMissing(cell) && !NumberText.IsDash(cell) && !NumberText.IsError(cell));
    }
}
