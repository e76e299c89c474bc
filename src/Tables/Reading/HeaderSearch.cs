namespace Sddf.Tables.Reading;

/// <summary>
/// Finds a file's header. The job says which columns it wants, so that is the first row to have them.
/// </summary>
/// <param name="file">The file.</param>
/// <param name="selection">How it is read.</param>
/// <param name="wanted">The columns that the header must have.</param>
internal sealed class HeaderSearch(TableSource file, Selection selection, string[] wanted)
{
    /// <summary>Far more than any title and notes above a table.</summary>
    private const int SearchedRows = 100;

    /// <summary>The most rows over which a header is spread.</summary>
    private const int MostHeaderRows = 4;

    /// <summary>The header of each sheet that has all the columns.</summary>
    /// <exception cref="InputException">None has.</exception>
    public Header[] Find()
    {
        var found = BestOfEachSheet();
        Header[] complete = [.. found.Where(IsComplete)];
        if (complete.Length > 0)
            return Array.ConvertAll(complete, header => HasRowNames(header) ? AfterRowNames(header) : header);
        var best = found.MaxBy(header => (Matches(header), !header.Sheet.IsSpaced, header.Width))
            ?? throw file.Fault("the file is empty.");
        throw best.Missing(file, wanted.First(name => !Has(best, name)));
    }

    private bool Has(Header header, string name) =>
        header.Has(name) || (selection.IsWide && header.Affixed(name).Count > 1);

    private int Matches(Header header) => wanted.Count(name => Has(header, name));

    private bool IsComplete(Header header) => wanted.All(name => Has(header, name));

    private List<Header> BestOfEachSheet()
    {
        var found = new List<Header>();
        foreach (var sheet in file.Sheets(selection))
        {
            if (Best(sheet, mayBeBroken: found.Count > 0 && !sheet.IsWorksheet) is not { } header)
                continue;
            found.Add(header);

            // The first delimiter that gives all the columns is the file's. Of worksheets, several may have them.
            if (IsComplete(header) && !sheet.IsWorksheet)
                break;
        }
        return found;
    }

    private Header? Best(Sheet sheet, bool mayBeBroken)
    {
        Header? best = null;
        List<SheetRow> rows = [];
        try
        {
            foreach (var row in FirstRows(sheet, after: -1))
            {
                rows.Add(row);
                var header = new Header(sheet, row);
                if (best is null || Beats(header, best))
                    best = header;
                if (IsComplete(header))
                    break;
            }
        }
        catch (InputException) when (mayBeBroken)
        {
            // Text split at the wrong delimiter may well look broken.
        }
        if (best is null || sheet.IsAllData)
            return best;
        return IsComplete(best) ? Widened(best, rows) : Stacks(sheet, rows).FirstOrDefault(IsComplete) ?? best;
    }

    private IEnumerable<SheetRow> FirstRows(Sheet sheet, int after)
    {
        foreach (var row in sheet.Rows.Where(row => row.Line > after && row.LastFilled >= 0).Take(SearchedRows))
        {
            if (row.LastFilled >= FileLimits.Columns)
            {
                throw file.Fault(
                    $"line {row.Line} has {row.Cells.Length:N0} columns; the limit is {FileLimits.Columns:N0}."
                );
            }
            yield return row;
        }
    }

    /// <summary>
    /// Where no name matches, a clearly wider row is the likelier header, and gives the better message.
    /// </summary>
    private bool Beats(Header header, Header earlier) =>
        Matches(header) > Matches(earlier) || (Matches(earlier) == 0 && header.Width > earlier.Width + 1);

    /// <summary>Headers of several rows, the smallest first.</summary>
    private static IEnumerable<Header> Stacks(Sheet sheet, List<SheetRow> rows) =>
        from height in Enumerable.Range(2, MostHeaderRows - 1)
        from top in Enumerable.Range(0, Math.Max(0, rows.Count - height + 1))
        select new Header(sheet, [.. rows[top..(top + height)]]);

    /// <summary>The header with the row under or over it, if that tells apart several columns of one name.</summary>
    /// <param name="header">One that has all the columns.</param>
    /// <param name="rows">The rows up to its own.</param>
    private Header Widened(Header header, List<SheetRow> rows)
    {
        string[] names = header.Names;
        int[] spanning =
        [
            .. wanted
                .Intersect(selection.Numbers)
                .SelectMany(header.Candidates)
                .Where(at => at + 1 < names.Length && (names[at + 1] == "" || names[at + 1] == names[at])),
        ];
        static bool IsSubheading(Cell cell) => NumberText.IsWord(cell) || HeadingRows.IsYear(cell);
        var next = FirstRows(header.Sheet, after: header.Line).Take(1);
        var below = next.Where(row => spanning.Any(at => IsSubheading(row.At(at)) && IsSubheading(row.At(at + 1))));
        if (spanning.Length > 0 && below.ToArray() is [var subheadings])
            return new Header(header.Sheet, rows[^1], subheadings);

        int[] repeated = wanted.Select(header.Candidates).FirstOrDefault(same => same.Length > 1) ?? [];
        if (repeated.Length == 0 || rows.Count < 2)
            return header;
        var stacked = new Header(header.Sheet, rows[^2], rows[^1]);
        return repeated.Select(at => stacked.Names[at]).HasRepeats() ? header : stacked;
    }

    /// <summary>
    /// R writes a name before each row, and none above them. Between commas or semicolons, a cell too many is more
    /// likely a number that holds the delimiter, and stays an error.
    /// </summary>
    private bool HasRowNames(Header header)
    {
        if (!header.Sheet.MayHaveRowNames)
            return false;
        SheetRow[] rows = [.. FirstRows(header.Sheet, after: header.Line)];
        return rows.Length > 0
            && rows.All(row => row.LastFilled == header.Names.Length)
            && rows.DistinctBy(row => row.Cells[0]).Count() == rows.Length;
    }

    private static Header AfterRowNames(Header header)
    {
        const string Warning = "Each row has one cell more than the header, so its first is taken as R's row name.";
        return new Header(
            header.Sheet with
            {
                Warning = Warning,
            },
            new SheetRow(header.Line, [default, .. header.Names])
        );
    }
}
