namespace Sddf.Tables.Reading;

/// <summary>The shape of a row under the header.</summary>
/// <param name="Line">Its line in the file.</param>
/// <param name="IsShort">It ends before the header does.</param>
/// <param name="IsSparse">It is short, or nearly empty.</param>
/// <param name="IsLong">It has something beyond the header's last column.</param>
internal readonly record struct FileRow(int Line, bool IsShort, bool IsSparse, bool IsLong);

/// <summary>The one pass over a table, which keeps its wanted cells and what only its whole rows can show.</summary>
internal sealed class RowReader
{
    private readonly TableSource _file;
    private readonly TablePart _part;
    private readonly ColumnLayout _layout;
    private readonly MissingCodes _codes;
    private readonly DecimalMark _givenMark;

    public RowReader(TableSource file, TablePart part, Selection selection, ColumnLayout layout)
    {
        _file = file;
        _part = part;
        _layout = layout;
        _codes = new MissingCodes(selection.MissingCodes);
        _givenMark = selection.DecimalMark;
        NumberPositions = [.. part.Positions[..layout.Numbers].Where(at => at >= 0)];
        Headings = Header.Sheet.IsAllData ? [] : FindHeadings();
        Cells = new CellGrid(layout.Names.Length);
        Vote = _givenMark == DecimalMark.Auto ? new MarkVote(Header.Sheet.PointIsUsual) : null;
        Read();
    }

    public List<FileRow> Rows { get; } = [];

    public CellGrid Cells { get; }

    /// <summary>What each of the first rows is, as long as they belong to the header.</summary>
    public string[] Headings { get; }

    /// <summary>Null if the user has given the decimal mark.</summary>
    public MarkVote? Vote { get; }

    public ShiftedRows Shapes { get; } = new();

    public int[] NumberPositions { get; }

    private Header Header => _part.Header;

    /// <summary>The rows under the header, without empty ones, comments and repeated headers.</summary>
    private IEnumerable<SheetRow> Counted(IEnumerable<SheetRow> rows) =>
        rows.Where(row => row.Line > Header.Line && (Header.Sheet.IsAllData || !IsFiller(row)));

    private bool IsFiller(SheetRow row)
    {
        int first = row.FirstFilled;
        if (first < 0 || RepeatsHeader(row))
            return true;

        // A row that starts like a comment is data if it has its numbers.
        return row.Cells[first].Text is ['#', ' ', ..]
            && (
                NumberPositions.All(at => row.At(at).IsEmpty)
                || NumberPositions.Any(at => NumberText.IsWord(row.At(at)))
            );
    }

    private bool RepeatsHeader(SheetRow row)
    {
        foreach (int at in _part.Positions)
        {
            if (at >= 0 && row.At(at).Text != Header.Names[at])
                return false;
        }
        return true;
    }

    private string[] FindHeadings()
    {
        int firstNamed = Array.FindIndex(Header.Names, name => name.Length > 0);
        int label = _layout.Id is { } id ? _part.Positions[id] : firstNamed;
        SheetRow Uncoded(SheetRow row) =>
            row with
            {
                Cells = Array.ConvertAll(row.Cells, cell => _codes.Include(cell) ? default : cell),
            };
        SheetRow[] rows = [.. Counted(Header.Sheet.Rows).Take(HeadingRows.RowsNeeded).Select(Uncoded)];
        return HeadingRows.Among(rows, NumberPositions, NumberPositions.Contains(label) ? null : label);
    }

    private void Read()
    {
        int named = Header.Width;
        var cells = new Cell[_part.Positions.Length];
        foreach (var row in Counted(Header.Sheet.Rows))
        {
            if (Rows.Count == FileLimits.Rows)
                throw _file.Fault($"there are more rows than the limit of {FileLimits.Rows:N0}.");
            for (int column = 0; column < cells.Length; column++)
                cells[column] = CellOf(row, column);
            int first = row.FirstFilled;
            int last = row.LastFilled;
            bool isShort = row.Cells.Length < named;
            bool isSparse = isShort || last - first < Math.Min(2, named - 1);
            bool isHeading = Rows.Count < Headings.Length;
            if (!isHeading && !Header.Sheet.HasColumns)
                Shapes.Add(Rows.Count, row, last);
            Keep(cells, row.At(first), isHeading ? null : Vote);
            Rows.Add(new FileRow(row.Line, isShort, isSparse, IsLong: last >= Header.Names.Length));
        }
    }

    /// <summary>
    /// A label that is merged down holds for each of its rows. An amount would then be counted twice.
    /// </summary>
    private Cell CellOf(SheetRow row, int column)
    {
        int position = _part.Positions[column];
        if (position == TablePart.OfPeriod)
            return _part.Period;
        var cell = row.At(position);
        if (cell.IsEmpty && column >= _layout.Numbers)
            cell = row.MergedFromAbove?.GetValueOrDefault(position) ?? cell;
        return column != _layout.Id && _codes.Include(cell) ? default : cell;
    }

    private void Keep(Cell[] cells, Cell first, MarkVote? vote)
    {
        for (int column = 0; column < _layout.Numbers && vote is { IsDecided: false }; column++)
            vote.Count(cells[column], Rows.Count, column);

        bool isPointKnown = vote?.IsDecided ?? _givenMark == DecimalMark.Point;
        foreach (int column in _layout.Measures)
        {
            var settled = NumberText.Settled(cells[column], isPointKnown);
            first = first == cells[column] ? settled : first;
            cells[column] = settled;
        }
        Cells.AddRow(cells, first);
    }
}
