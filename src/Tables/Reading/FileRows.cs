namespace Sddf.Tables.Reading;

/// <summary>The shape of a row under the header.</summary>
/// <param name="Line">Its line in the file.</param>
/// <param name="IsShort">It ends before the header does.</param>
/// <param name="IsSparse">It is short, or nearly empty.</param>
/// <param name="IsLong">It has something beyond the header's last column.</param>
internal readonly record struct FileRow(int Line, bool IsShort, bool IsSparse, bool IsLong);

/// <summary>
/// One file's rows, with its way of writing numbers settled, and totals and notes told apart from data.
/// </summary>
internal sealed class FileRows
{
    public const string Total = "a totals row";

    /// <summary>A message names at most this many rows that may be totals.</summary>
    private const int MostDoubts = 3;

    private readonly TableSource _file;
    private readonly ColumnLayout _layout;
    private readonly int _notesFrom;
    private readonly bool _hasUnits;
    private readonly bool _isAllData;
    private readonly HashSet<int> _totals = [];

    public FileRows(TableSource file, Selection selection, ColumnLayout layout)
    {
        _file = file;
        _layout = layout;
        var header = Header.Find(file, selection);
        HasNoEmptyCells = header.Sheet.IsSpaced;
        _isAllData = header.Sheet.IsAllData;
        Warnings = header.Sheet.Warning is { } warning ? [warning] : [];
        header.RequireDistinct(file, [.. selection.Inputs, .. selection.Outputs]);
        Cells = new CellGrid(layout.Names.Length);
        var vote = selection.DecimalMark == DecimalMark.Auto ? new MarkVote(header.Sheet.PointIsUsual) : null;
        Mark = selection.DecimalMark;
        ReadUnder(header, vote);
        if (vote is not null)
            Mark = MarkBy(vote);

        _notesFrom = Rows.Count;
        while (!_isAllData && _notesFrom > 0 && LooksLikeNote(_notesFrom - 1))
            _notesFrom--;
        _hasUnits = !_isAllData && _notesFrom > 1 && LooksLikeUnits(row: 0);
        if (selection.KeepTotals)
            return;

        var finder = new TotalsFinder(Cells, _notesFrom, layout, Mark);
        _totals = finder.Totals;
        Warnings.AddRange(finder.InDoubt.Take(MostDoubts).Select(doubt => Doubt(doubt.Row, doubt.Label)));
    }

    public List<FileRow> Rows { get; } = [];

    public CellGrid Cells { get; }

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

    private static bool Repeat(Cell[] cells, string[] names) =>
        cells[0].Text == names[0] && cells.Select(cell => cell.Text).SequenceEqual(names);

    private string PlaceOf(int row) => _isAllData ? $"row {row + 1}" : $"row {row + 1} (line {Rows[row].Line})";

    private string Doubt(int row, string label) =>
        $"{_file.Name}: {PlaceOf(row)} is labelled '{Spelling.Brief(label)}', "
        + "but is not the sum or the mean of other rows. "
        + (
            _totals.Contains(row)
                ? "It is left out, being larger than them all."
                : "It is fitted; --where can leave it out."
        );

    private void ReadUnder(Header header, MarkVote? vote)
    {
        int[] positions = Array.ConvertAll(_layout.Names, name => header.Position(_file, name));
        int named = header.Width;
        string[] names = Array.ConvertAll(positions, at => header.Names[at]);
        var cells = new Cell[positions.Length];

        foreach (var row in _file.Threads > 1 ? ReadAhead.Of(header.Sheet.Rows) : header.Sheet.Rows)
        {
            int first = row.FirstFilled;
            for (int column = 0; column < cells.Length; column++)
                cells[column] = row.At(positions[column]);
            bool isFiller = first < 0 || IsComment(row.Cells[first]) || Repeat(cells, names);
            if (row.Line <= header.Line || (isFiller && !_isAllData))
                continue;
            if (Rows.Count == FileLimits.Rows)
                throw _file.Fault($"there are more rows than the limit of {FileLimits.Rows:N0}.");
            int last = row.LastFilled;
            bool isShort = row.Cells.Length < named;
            bool isSparse = isShort || last - first < Math.Min(2, named - 1);
            Keep(cells, first < 0 ? default : row.Cells[first], vote);
            Rows.Add(new FileRow(row.Line, isShort, isSparse, IsLong: last >= header.Names.Length));
        }
    }

    private void Keep(Cell[] cells, Cell first, MarkVote? vote)
    {
        for (int column = 0; column < _layout.Numbers && vote is { IsDecided: false }; column++)
            vote.Count(cells[column], Rows.Count, column);

        bool isPointKnown = vote?.IsDecided ?? Mark == DecimalMark.Point;
        foreach (int column in _layout.Measures)
        {
            var settled = NumberText.Settled(cells[column], isPointKnown);
            first = first == cells[column] ? settled : first;
            cells[column] = settled;
        }
        Cells.AddRow(cells, first);
    }

    private DecimalMark MarkBy(MarkVote vote)
    {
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
            $"'{Cells[cell.Row, cell.Column]}' is ambiguous, "
                + "since its mark may separate thousands or decimals and no other number settles which. "
                + "Give --decimal point or --decimal comma."
        );
    }

    /// <summary>
    /// A note starts with text and lacks numbers, and it has the wrong shape or reads like a sentence.
    /// </summary>
    private bool LooksLikeNote(int row)
    {
        bool IsNumber(Cell cell) => NumberText.Parse(cell, Mark) is not null;

        int numbers = Cells.Leading(row, _layout.Numbers).Count(IsNumber);
        if (IsNumber(Cells.First(row)) || numbers == _layout.Numbers)
            return false;
        bool isSentence = numbers == 0 && Cells.First(row).ToString().Contains(' ');
        return Rows[row].IsSparse || Rows[row].IsLong || isSentence;
    }

    /// <summary>Units are words in the number columns, of which none holds a number.</summary>
    private bool LooksLikeUnits(int row)
    {
        Cell[] cells = [.. Cells.Leading(row, _layout.Numbers)];
        static bool IsNumber(Cell cell) =>
            (NumberText.Parse(cell, DecimalMark.Point) ?? NumberText.Parse(cell, DecimalMark.Comma)) is not null;
        return !cells.Any(IsNumber)
            && cells.Any(cell => !NumberText.IsMissing(cell) && !NumberText.IsDash(cell) && !NumberText.IsError(cell));
    }
}
