namespace Sddf.Tables.Reading;

/// <summary>
/// The row that names the columns. Since the job says which columns it wants, the header is the first row that has
/// them.
/// </summary>
internal sealed class Header
{
    /// <summary>Far more than any title and notes above a table.</summary>
    private const int SearchedRows = 100;

    private readonly string[] _unknown;
    private readonly int _matches;

    private Header(Sheet sheet, SheetRow row, string[] wanted)
    {
        Sheet = sheet;
        Line = row.Line;
        Names = [.. row.Cells.Take(FileLimits.Columns).Select(cell => cell.ToString())];
        _unknown = [.. wanted.Where(name => Candidates(name).Length == 0)];
        _matches = wanted.Length - _unknown.Length;
    }

    public Sheet Sheet { get; }

    public int Line { get; }

    public string[] Names { get; }

    /// <summary>The columns up to the last one that has a name.</summary>
    public int Width => Array.FindLastIndex(Names, name => name.Length > 0) + 1;

    private bool IsComplete => _unknown.Length == 0;

    public static Header Find(TableSource file, Selection selection)
    {
        var found = BestOfEachSheet(file, selection);
        var best = found.MaxBy(header => (header._matches, !header.Sheet.IsSpaced, header.Width))
            ?? throw file.Fault("the file is empty.");
        if (best._unknown is [string name, ..])
            throw file.Fault($"there is no column '{name}'. {Spelling.Suggest(name, best.Names, "columns")}");
        string[] sheets = [.. found.Where(header => header.IsComplete).Select(header => $"'{header.Sheet.Name}'")];
        if (sheets.Length > 1)
        {
            throw file.Fault(
                $"the sheets {string.Join(", ", sheets)} all have these columns. Choose one with --sheet."
            );
        }
        return best.HasRowNames() ? best.AfterRowNames(selection.Columns) : best;
    }

    /// <summary>Refuses two names, spelt differently, for one column.</summary>
    public void RequireDistinct(TableSource file, string[] names)
    {
        var twice = names.Distinct().GroupBy(name => Position(file, name)).FirstOrDefault(same => same.Count() > 1);
        if (twice is not null)
            throw file.Fault($"'{twice.First()}' and '{twice.Last()}' are the same column. Give it once.");
    }

    public bool Has(string name) => Candidates(name).Length > 0;

    public int Position(TableSource file, string name)
    {
        int[] candidates = Candidates(name);
        if (candidates.Length == 1)
            return candidates[0];
        string columns = string.Join(" or ", candidates.Select(at => at + 1));
        throw file.Fault($"'{name}' could be column {columns}. Give those columns different names.");
    }

    private static List<Header> BestOfEachSheet(TableSource file, Selection selection)
    {
        var found = new List<Header>();
        foreach (var sheet in file.Sheets(selection))
        {
            bool mayBeBroken = found.Count > 0 && !sheet.IsWorksheet;
            if (Best(file, sheet, selection.Columns, mayBeBroken) is not { } header)
                continue;
            found.Add(header);

            // The first delimiter that gives all the columns is the file's. Of worksheets, several may have them.
            if (header.IsComplete && !sheet.IsWorksheet)
                break;
        }
        return found;
    }

    private static Header? Best(TableSource file, Sheet sheet, string[] wanted, bool mayBeBroken)
    {
        Header? best = null;
        try
        {
            foreach (var row in sheet.Rows.Where(row => row.LastFilled >= 0).Take(SearchedRows))
            {
                if (row.LastFilled >= FileLimits.Columns)
                {
                    throw file.Fault(
                        $"line {row.Line} has {row.Cells.Length:N0} columns; the limit is {FileLimits.Columns:N0}."
                    );
                }
                var header = new Header(sheet, row, wanted);
                if (best is null || header.Beats(best))
                    best = header;
                if (best.IsComplete)
                    break;
            }
        }
        catch (InputException) when (mayBeBroken)
        {
            // Text split at the wrong delimiter may well look broken.
        }
        return best;
    }

    /// <summary>
    /// R writes a name before each row, and none above them. Between commas or semicolons, a cell too many is more
    /// likely a number that holds the delimiter, and stays an error.
    /// </summary>
    private bool HasRowNames()
    {
        if (!Sheet.MayHaveRowNames)
            return false;
        SheetRow[] rows = [.. Sheet.Rows.Where(row => row.Line > Line && row.LastFilled >= 0).Take(SearchedRows)];
        return rows.Length > 0
            && rows.All(row => row.LastFilled == Names.Length)
            && rows.DistinctBy(row => row.Cells[0]).Count() == rows.Length;
    }

    private Header AfterRowNames(string[] wanted)
    {
        const string Warning = "Each row has one cell more than the header, so its first is taken as R's row name.";
        return new Header(Sheet with { Warning = Warning }, new SheetRow(Line, [default, .. Names]), wanted);
    }

    /// <summary>
    /// Where no name matches, a clearly wider row is the likelier header, and gives the better message.
    /// </summary>
    private bool Beats(Header earlier) =>
        _matches > earlier._matches || (earlier._matches == 0 && Width > earlier.Width + 1);

    /// <summary>The columns that have exactly this name, or else those that have it loosely.</summary>
    private int[] Candidates(string name)
    {
        int[] Where(Func<string, bool> matches) =>
            [.. Enumerable.Range(0, Names.Length).Where(at => matches(Names[at]))];

        if (Names.Contains(name))
            return Where(other => other == name);
        string loose = Spelling.Loose(name);
        return Where(other => other.Length > 0 && Spelling.Loose(other) == loose);
    }
}
