namespace Sddf.Tables.Reading;

/// <summary>The row, or the few rows, that name a table's columns.</summary>
internal sealed class Header
{
    private static readonly char[] Separators = [.. " _.-/:,()[]"];

    /// <summary>For each column, what each of the header's rows calls it.</summary>
    private readonly string[][] _parts;

    /// <param name="sheet">The table.</param>
    /// <param name="rows">From the top down. A name in an upper row also covers the empty cells to its right.</param>
    public Header(Sheet sheet, params SheetRow[] rows)
    {
        Sheet = sheet;
        Line = rows[^1].Line;
        _parts = new string[Math.Min(rows.Max(row => row.Cells.Length), FileLimits.Columns)][];
        var above = new Cell[rows.Length];
        for (int column = 0; column < _parts.Length; column++)
        {
            var cells = Array.ConvertAll(rows, row => row.At(column));
            int firstOwn = Array.FindIndex(cells, cell => !cell.IsEmpty);
            above = firstOwn < 0 ? cells : [.. above[..firstOwn], .. cells[firstOwn..]];
            _parts[column] = [.. above.Where(cell => !cell.IsEmpty).Select(cell => cell.ToString())];
        }
        Names = Array.ConvertAll(_parts, parts => string.Join(' ', parts));
    }

    public Sheet Sheet { get; }

    /// <summary>Its last line.</summary>
    public int Line { get; }

    /// <summary>Each column's whole name.</summary>
    public string[] Names { get; }

    /// <summary>The columns up to the last one that has a name.</summary>
    public int Width => Array.FindLastIndex(Names, name => name.Length > 0) + 1;

    public bool Has(string name) => Candidates(name).Length > 0;

    /// <summary>Refuses two names, spelt differently, for one column.</summary>
    public void RequireDistinct(TableSource file, string[] names)
    {
        var twice = names
            .Distinct()
            .Where(name => Candidates(name).Length == 1)
            .GroupBy(name => Position(file, name))
            .FirstOrDefault(same => same.Count() > 1);
        if (twice is not null)
            throw file.Fault($"'{twice.First()}' and '{twice.Last()}' are the same column. Give it once.");
    }

    public int Position(TableSource file, string name)
    {
        int[] candidates = Candidates(name);
        if (candidates is [int only])
            return only;
        if (candidates is [])
            throw Missing(file, name);
        bool differ = !candidates.Select(at => Names[at]).HasRepeats();
        var choices = candidates.Select(at => differ ? $"'{Spelling.Brief(Names[at])}'" : Numbered(name, at));
        string places = string.Join(" or ", candidates.Select(at => at + 1));
        string wide = differ ? ", or give --wide if these are periods" : "";
        throw file.Fault(
            $"'{name}' could be column {places}, by the names in line {Line}. "
                + $"Write {string.Join(" or ", choices)}{wide}."
        );
    }

    public InputException Missing(TableSource file, string name) =>
        file.Fault($"there is no column '{name}'. {Spelling.Suggest(name, Names, "columns")} {Sheet.Advice}".Trim());

    /// <summary>
    /// The columns that have exactly this name; or else those that have it loosely, in whole or in one of the header's
    /// rows; or else the one that it picks by number among several, as <c>cost#5</c> does.
    /// </summary>
    public int[] Candidates(string name)
    {
        int[] Where(Func<int, bool> matches) =>
            [.. Enumerable.Range(0, Names.Length).Where(at => Names[at].Length > 0 && matches(at))];

        string loose = Spelling.Loose(name);
        bool IsLoosely(string other) => Spelling.Loose(other) == loose;
        if (Names.Contains(name))
            return Where(at => Names[at] == name);
        if (Where(at => IsLoosely(Names[at]) || _parts[at].Any(IsLoosely)) is [_, ..] found)
            return found;
        return name.Contains('#') ? Where(at => _parts[at].Any(part => IsLoosely(Numbered(part, at)))) : [];
    }

    /// <summary>The columns whose names are this one with something before or after it, by what that is.</summary>
    public ILookup<string, int> Affixed(string name)
    {
        string stem = Spelling.Loose(name);
        string? AffixOf(string whole)
        {
            int[] letters = [.. Enumerable.Range(0, whole.Length).Where(at => Spelling.Matters(whole[at]))];
            string loose = Spelling.Loose(whole);
            if (stem.Length == 0 || loose.Length <= stem.Length)
                return null;
            if (loose.StartsWith(stem, StringComparison.Ordinal))
                return whole[letters[stem.Length]..].Trim(Separators);
            return loose.EndsWith(stem, StringComparison.Ordinal)
                ? whole[..letters[^stem.Length]].Trim(Separators)
                : null;
        }

        var affixes = Names.Select(AffixOf).Index().Where(each => !string.IsNullOrEmpty(each.Item));
        return affixes.ToLookup(each => each.Item!, each => each.Index);
    }

    private static string Numbered(string name, int column) => $"{name}#{column + 1}";
}
