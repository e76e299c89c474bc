namespace Sddf.Tables.Reading;

/// <summary>The shape of a row under the header.</summary>
/// <param name="Line">Its line in the file.</param>
/// <param name="IsShort">It ends before the header does.</param>
/// <param name="IsSparse">It is short, or nearly empty.</param>
/// <param name="IsLong">It has something beyond the header's last column.</param>
internal readonly record struct FileRow(int Line, bool IsShort, bool IsSparse, bool IsLong);

/// <summary>
/// One table's rows, with its way of writing numbers settled, and headings, totals and notes told apart from data.
/// </summary>
internal sealed class FileRows
{
    public const string Total = "a totals row";
    public const string Nameless = "the only row with no id";

    /// <summary>A message names at most this many rows that may be totals.</summary>
    private const int MostDoubts = 3;

    private readonly TableSource _file;
    private readonly TablePart _part;
    private readonly ColumnLayout _layout;
    private readonly MissingCodes _codes;
    private readonly bool _isAllData;
    private readonly ShiftedRows _shapes = new();
    private readonly Dictionary<int, int> _shifted;
    private readonly string[] _headings;
    private readonly int _notesFrom;
    private readonly Dictionary<int, string> _summaries = [];
    private readonly Dictionary<int, bool> _hasTrueNegatives = [];

    public FileRows(TableSource file, TablePart part, Selection selection, ColumnLayout layout)
    {
        var sheet = part.Header.Sheet;
        _file = file;
        _part = part;
        _layout = layout;
        _codes = new MissingCodes(selection.MissingCodes);
        _isAllData = sheet.IsAllData;
        Warnings = sheet.Warning is { } warning ? [warning] : [];
        part.Header.RequireDistinct(file, [.. selection.Inputs, .. selection.Outputs]);

        _headings = _isAllData ? [] : FindHeadings();
        Cells = new CellGrid(layout.Names.Length);
        var vote = selection.DecimalMark == DecimalMark.Auto ? new MarkVote(sheet.PointIsUsual) : null;
        Mark = selection.DecimalMark;
        Read(vote);
        _shifted = _shapes.Find();
        if (vote is not null)
            Mark = MarkBy(vote);
        Numbers = new NumberGrid(Cells, Rows.Count, layout.Numbers, Mark);

        _notesFrom = Rows.Count;
        while (!_isAllData && _notesFrom > _headings.Length && LooksLikeNote(_notesFrom - 1))
            _notesFrom--;
        int[] body = [.. Enumerable.Range(_headings.Length, _notesFrom - _headings.Length)];
        FillBlocks(body);
        if (!selection.KeepTotals)
            FindSummaries(body);
    }

    public List<FileRow> Rows { get; } = [];

    public CellGrid Cells { get; }

    public NumberGrid Numbers { get; }

    public DecimalMark Mark { get; }

    public List<string> Warnings { get; }

    private Header Header => _part.Header;

    private int[] NumberPositions => field ??= [.. _part.Positions[.._layout.Numbers].Where(at => at >= 0)];

    /// <summary>Why a row is not an observation; null if it is one.</summary>
    public string? Aside(int row)
    {
        if (row >= _notesFrom)
            return "a note under the table";
        return row < _headings.Length ? _headings[row] : _summaries.GetValueOrDefault(row);
    }

    /// <summary>Refuses a row whose cells do not stand under their columns' names.</summary>
    public void RequireAligned(int row)
    {
        const string Quote = "A number or a name that holds the delimiter needs quotation marks";
        if (Rows[row].IsLong)
            throw Fault(row, $"it has more cells than the header. {Quote}.");
        if (Rows[row].IsShort && Header.Sheet.IsSpaced)
            throw Fault(row, "it has fewer cells than the header. Between spaces, write NA for a missing value.");
        if (_shifted.TryGetValue(row, out int start))
        {
            string column = Spelling.Brief(Header.Names.ElementAtOrDefault(start) ?? "");
            throw Fault(
                row,
                $"its cells have shifted, near column '{column}'. {Quote}, and a missing value needs its cell."
            );
        }
    }

    /// <summary>Refuses a value such as −999 in a column that is otherwise never negative.</summary>
    public void RequireNoUnnamedCode(int row)
    {
        for (int column = 0; column < Numbers.Columns; column++)
        {
            double value = Numbers[row, column];
            if (!MissingCodes.IsUsualCode(value) || _codes.AreRuledOut || HasTrueNegatives(column))
                continue;
            throw Fault(
                row,
                column,
                $"{value} looks like a code for a missing value, since the column is otherwise never negative. "
                    + $"If it is one, give --na {value}. If it is a true value, give --na none."
            );
        }
    }

    public InputException Fault(int row, string problem) => _file.Fault($"{PlaceOf(row)}: {problem}");

    public InputException Fault(int row, int column, string problem) =>
        _file.Fault($"{PlaceOf(row)}, column '{_layout.Names[column]}': {problem}");

    private string PlaceOf(int row)
    {
        string place = _isAllData ? $"row {row + 1}" : $"row {row + 1} (line {Rows[row].Line})";
        return _part.Period is { } period ? $"{place} of {Spelling.Brief(period)}" : place;
    }

    private bool HasTrueNegatives(int column)
    {
        if (!_hasTrueNegatives.ContainsKey(column))
            _hasTrueNegatives[column] = Numbers
                .Column(column)
                .Any(value => value < 0 && !MissingCodes.IsUsualCode(value));
        return _hasTrueNegatives[column];
    }

    /// <summary>The rows under the header, without empty ones, comments and repeated headers.</summary>
    private IEnumerable<SheetRow> Counted(IEnumerable<SheetRow> rows) =>
        rows.Where(row => row.Line > Header.Line && (_isAllData || !IsFiller(row)));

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

    private void Read(MarkVote? vote)
    {
        int named = Header.Width;
        var cells = new Cell[_part.Positions.Length];
        foreach (var row in Counted(_file.Threads > 1 ? ReadAhead.Of(Header.Sheet.Rows) : Header.Sheet.Rows))
        {
            if (Rows.Count == FileLimits.Rows)
                throw _file.Fault($"there are more rows than the limit of {FileLimits.Rows:N0}.");
            for (int column = 0; column < cells.Length; column++)
                cells[column] = CellOf(row, column);
            int first = row.FirstFilled;
            int last = row.LastFilled;
            bool isShort = row.Cells.Length < named;
            bool isSparse = isShort || last - first < Math.Min(2, named - 1);
            bool isHeading = Rows.Count < _headings.Length;
            if (!isHeading && !Header.Sheet.HasColumns)
                _shapes.Add(Rows.Count, row, last);
            Keep(cells, row.At(first), isHeading ? null : vote);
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
        int numbers = Numbers.Row(row).ToArray().Count(double.IsFinite);
        if (NumberText.Parse(Cells.First(row), Mark) is not null || numbers == _layout.Numbers)
            return false;
        bool isSentence = numbers == 0 && Cells.First(row).ToString().Contains(' ');
        return Rows[row].IsSparse || Rows[row].IsLong || isSentence;
    }

    /// <summary>Blocks are headed to the left of the numbers. An id's block has a row for each period.</summary>
    private void FillBlocks(int[] body)
    {
        bool HasOneRowAPeriod(Cell[] ids) =>
            _layout.Period is { } period && !ids.Zip(body, (id, row) => (id, Cells[row, period])).HasRepeats();

        foreach (int column in _layout.Strata.Cast<int?>().Append(_layout.Id).OfType<int>())
        {
            bool isStub = _part.Positions[column] >= 0 && _part.Positions[column] < NumberPositions.Min();
            if (!isStub || Blocks.FilledDown(Cells, body, column) is not { } filled)
                continue;
            if (column == _layout.Id && !HasOneRowAPeriod(filled))
                continue;
            foreach (var (row, label) in body.Zip(filled))
                Cells.Set(row, column, label);
            Warnings.Add(
                $"Each value of '{_layout.Names[column]}' stands once, so it is taken to hold for the rows below."
            );
        }
    }

    private void FindSummaries(int[] body)
    {
        var finder = new TotalsFinder(Cells, Numbers, body, _layout);
        foreach (int row in finder.Totals)
            _summaries[row] = Total;
        foreach (int row in finder.Nameless)
            _summaries[row] = Nameless;
        foreach (var (row, label) in finder.InDoubt.Take(MostDoubts))
        {
            string outcome = _summaries.ContainsKey(row)
                ? "It is left out, being larger than them all."
                : "It is fitted; --where can leave it out.";
            Warnings.Add(
                $"{_file.Name}: {PlaceOf(row)} is labelled '{Spelling.Brief(label)}', "
                    + $"but is not the sum or the mean of other rows. {outcome}"
            );
        }
    }
}
