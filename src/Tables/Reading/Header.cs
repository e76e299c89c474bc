namespace Sddf.Tables.Reading;

/// <summary>
/// The row that names the columns. Since the job says which columns it wants, the header is the first row that has
/// them.
/// </summary>
internal sealed record Header(Sheet Sheet, int Line, string[] Names, int Matches)
{
    private const int SearchedRows = 100;

    /// <summary>The columns up to the last one that has a name.</summary>
    public int Width => Array.FindLastIndex(Names, name => name.Length > 0) + 1;

    public static Header Find(SourceFile file, Selection selection)
    {
        string[] wanted = selection.Columns;
        var found = new List<Header>();
        foreach (var sheet in Sheet.In(file, selection))
        {
            if (Best(file, sheet, wanted, lenient: found.Count > 0) is { } header)
                found.Add(header);
            if (sheet.Name is null && found.Any(candidate => candidate.Matches == wanted.Length))
                break;
        }
        var best = found.MaxBy(header => (header.Matches, header.Width)) ?? throw file.Fault("the file is empty.");
        if (wanted.FirstOrDefault(name => !best.Candidates(name).Any()) is { } unknown)
            throw file.Fault($"there is no column '{unknown}'. {Spelling.Suggest(unknown, best.Names, "columns")}");
        if (
            found
                .Where(header => header.Matches == wanted.Length)
                .Select(header => $"'{header.Sheet.Name}'")
                .ToArray() is
            { Length: > 1 } sheets
        )
        {
            throw file.Fault(
                $"the sheets {string.Join(", ", sheets)} all have these columns. Choose one with --sheet."
            );
        }
        return best;
    }

    public int Position(SourceFile file, string name) =>
        Candidates(name).ToArray() switch
        {
            [int only] => only,
            var several => throw file.Fault(
                $"'{name}' could be column {string.Join(" or ", several.Select(at => at + 1))}. "
                    + "Give those columns different names."
            ),
        };

    private static Header? Best(SourceFile file, Sheet sheet, string[] wanted, bool lenient)
    {
        Header? best = null;
        try
        {
            foreach (
                var (line, cells) in sheet.Rows.Where(row => row.Cells.Any(cell => !cell.IsEmpty)).Take(SearchedRows)
            )
            {
                if (cells.Length > FileLimits.Columns && cells.Skip(FileLimits.Columns).Any(cell => !cell.IsEmpty))
                {
                    throw file.Fault(
                        $"line {line} has {cells.Length:N0} columns; the limit is {FileLimits.Columns:N0}."
                    );
                }
                var header = new Header(
                    sheet,
                    line,
                    [.. cells.Take(FileLimits.Columns).Select(cell => cell.ToString())],
                    0
                );
                header = header with { Matches = wanted.Count(name => header.Candidates(name).Any()) };
                if (
                    best is null
                    || header.Matches > best.Matches
                    || (best.Matches == 0 && header.Width > best.Width + 1)
                )
                {
                    best = header;
                }
                if (best.Matches == wanted.Length)
                    break;
            }
        }
        catch (InputException) when (lenient && sheet.Name is null)
        {
            // Text split at the wrong delimiter may well look broken.
        }
        return best;
    }

    private IEnumerable<int> Candidates(string name)
    {
        string loose = Spelling.Loose(name);
        return Enumerable
            .Range(0, Names.Length)
            .Where(
                Names.Contains(name)
                    ? at => Names[at] == name
                    : at => Names[at].Length > 0 && Spelling.Loose(Names[at]) == loose
            );
    }
}
