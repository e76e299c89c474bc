namespace Sddf.Tables.Reading;

/// <summary>A row's line in its file, and its cells.</summary>
internal readonly record struct SheetRow(int Line, Cell[] Cells)
{
    /// <summary>The first cell that is not empty; −1 if there is none.</summary>
    public int FirstFilled => Array.FindIndex(Cells, cell => !cell.IsEmpty);

    public int LastFilled => Array.FindLastIndex(Cells, cell => !cell.IsEmpty);

    /// <summary>What cells that are merged down from an earlier row show here, by column.</summary>
    public IReadOnlyDictionary<int, Cell>? MergedFromAbove { get; init; }

    public Cell At(int column) => (uint)column < Cells.Length ? Cells[column] : default;
}

/// <summary>One way to read a file as rows of cells: a worksheet, or text split at one delimiter.</summary>
/// <param name="Rows">Read afresh at each enumeration.</param>
internal sealed record Sheet(IEnumerable<SheetRow> Rows)
{
    /// <summary>The worksheet's name, if it is one.</summary>
    public string? Name { get; init; }

    /// <summary>Whether <c>1.234</c> may be taken as a fraction without more evidence.</summary>
    public bool PointIsUsual { get; init; } = true;

    public string? Warning { get; init; }

    /// <summary>What else a user may try if a column is not found.</summary>
    public string? Advice { get; init; }

    /// <summary>The levels of its ordered categories, by column.</summary>
    public IReadOnlyDictionary<int, string[]> Orders { get; init; } = new Dictionary<int, string[]>();

    /// <summary>Whether it is text split at runs of spaces.</summary>
    public bool IsSpaced { get; init; }

    public bool MayHaveRowNames { get; init; }

    /// <summary>Whether no row under the header is a blank line, a comment or a note.</summary>
    public bool IsAllData { get; init; }

    /// <summary>Whether its format stores columns, so that no row's cells can shift.</summary>
    public bool HasColumns { get; init; }

    public bool IsWorksheet => Name is not null;

    /// <summary>Lines are counted as if the table were text under a header.</summary>
    public static Sheet Of(IEnumerable<string> names, IEnumerable<Cell[]> rows) =>
        new(rows.Prepend([.. names.Select(name => (Cell)name)]).Select((cells, at) => new SheetRow(at + 1, cells)))
        {
            HasColumns = true,
        };

    /// <summary>The readings to choose from, by the file's content and not its name.</summary>
    public static IEnumerable<Sheet> In(SourceFile file, Selection selection)
    {
        file = Archives.Unpacked(file);
        var sheets = selection.HasHeader ? ByFormat(file, selection) : WithNoHeader(file, selection);
        return selection.Sheet is { } wanted ? Named(file, [.. sheets], wanted) : sheets;
    }

    private static IEnumerable<Sheet> ByFormat(SourceFile file, Selection selection)
    {
        if (WorkbookSheets.CanRead(file))
            return WorkbookSheets.In(file);
        if (StatisticsSheets.CanRead(file))
            return StatisticsSheets.In(file, selection);
        return ParquetSheet.CanRead(file) ? [ParquetSheet.Of(file, selection)] : TextSheets.In(file, selection);
    }

    private static IEnumerable<Sheet> WithNoHeader(SourceFile file, Selection selection)
    {
        if (ParquetSheet.CanRead(file) || StatisticsSheets.CanRead(file))
            throw file.Fault("--no-header is given, but a file of this kind names its columns.");
        return ByFormat(file, selection).Select(sheet => sheet with { Rows = sheet.Numbered(selection.Columns) });
    }

    private static Sheet[] Named(SourceFile file, Sheet[] sheets, string wanted)
    {
        string[] names = [.. sheets.Select(sheet => sheet.Name).OfType<string>()];
        if (names.Length == 0)
            throw file.Fault("--sheet is given, but this is not a workbook.");
        var chosen = Array.FindAll(sheets, sheet =>
            wanted.Trim().Equals(sheet.Name?.Trim(), StringComparison.OrdinalIgnoreCase)
        );
        return chosen.Length > 0
            ? chosen
            : throw file.Fault($"there is no sheet '{wanted}'. {Spelling.Suggest(wanted, names, "sheets")}");
    }

    /// <summary>
    /// The rows under a header of numbers. R's V1, V2 and so on serve too, where those are asked for.
    /// </summary>
    private IEnumerable<SheetRow> Numbered(string[] wanted)
    {
        Cell NameOf(int column) => Array.Find(wanted, name => Spelling.Loose(name) == $"V{column}") ?? $"{column}";
        int width = Rows.FirstOrDefault(row => row.LastFilled >= 0).Cells?.Length ?? 0;
        yield return new SheetRow(Line: 0, [.. Enumerable.Range(1, width).Select(NameOf)]);
        foreach (var row in Rows)
            yield return row;
    }
}
