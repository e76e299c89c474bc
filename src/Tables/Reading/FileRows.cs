namespace Sddf.Tables.Reading;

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
    private readonly RowReader _read;
    private readonly Dictionary<int, int> _shifted;
    private readonly int _notesFrom;
    private readonly Dictionary<int, string> _summaries = [];

    /// <summary>Whether a number column is taken to hold true negatives, so that −999 is no code in it.</summary>
    private readonly Lazy<bool>[] _mayBeNegative;

    public FileRows(TableSource file, TablePart part, Selection selection, ColumnLayout layout)
    {
        _file = file;
        _part = part;
        _layout = layout;
        Warnings = Header.Sheet.Warning is { } warning ? [warning] : [];
        Header.RequireDistinct(file, [.. selection.Inputs, .. selection.Outputs]);

        _read = new RowReader(file, part, selection, layout);
        _shifted = _read.Shapes.Find();
        Mark = _read.Vote is { } vote ? MarkBy(vote) : selection.DecimalMark;
        Numbers = new NumberGrid(Cells, Rows.Count, layout.Numbers, Mark);
        var codes = new MissingCodes(selection.MissingCodes);
        _mayBeNegative =
        [
            .. Enumerable
                .Range(0, layout.Numbers)
                .Select(column => new Lazy<bool>(() => codes.AreRuledOutIn(Numbers.Column(column)))),
        ];

        int headings = _read.Headings.Length;
        _notesFrom = Rows.Count;
        while (!Header.Sheet.IsAllData && _notesFrom > headings && LooksLikeNote(_notesFrom - 1))
            _notesFrom--;
        int[] body = [.. Enumerable.Range(headings, _notesFrom - headings)];
        FillBlocks(body);
        if (!selection.KeepTotals)
            FindSummaries(body);
    }

    public List<FileRow> Rows => _read.Rows;

    public CellGrid Cells => _read.Cells;

    public NumberGrid Numbers { get; }

    public DecimalMark Mark { get; }

    public List<string> Warnings { get; }

    private Header Header => _part.Header;

    /// <summary>Why a row is not an observation; null if it is one.</summary>
    public string? Aside(int row)
    {
        if (row >= _notesFrom)
            return "a note under the table";
        return row < _read.Headings.Length ? _read.Headings[row] : _summaries.GetValueOrDefault(row);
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
            if (!MissingCodes.IsUsualCode(value) || _mayBeNegative[column].Value)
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
        string place = Header.Sheet.IsAllData ? $"row {row + 1}" : $"row {row + 1} (line {Rows[row].Line})";
        return _part.Period is { } period ? $"{place} of {Spelling.Brief(period)}" : place;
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
            bool isStub = _part.Positions[column] >= 0 && _part.Positions[column] < _read.NumberPositions.Min();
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
