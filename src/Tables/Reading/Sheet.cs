namespace Sddf.Tables.Reading;

/// <summary>A row's line in its file, and its cells.</summary>
internal readonly record struct SheetRow(int Line, Cell[] Cells)
{
    /// <summary>The first cell that is not empty; −1 if there is none.</summary>
    public int FirstFilled => Array.FindIndex(Cells, cell => !cell.IsEmpty);

    public int LastFilled => Array.FindLastIndex(Cells, cell => !cell.IsEmpty);

    public Cell At(int column) => column < Cells.Length ? Cells[column] : default;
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

    public bool IsWorksheet => Name is not null;

    /// <summary>The readings to choose from, by the file's content and not its name.</summary>
    public static IEnumerable<Sheet> In(SourceFile file, Selection selection)
    {
        if (WorkbookSheets.CanRead(file))
            return WorkbookSheets.In(file, selection.Sheet);
        if (selection.Sheet is not null)
            throw file.Fault("--sheet is given, but this is not a workbook.");
        if (ParquetSheet.CanRead(file))
            return [ParquetSheet.Of(file, selection.Columns)];
        return TextSheets.In(file, selection.Encoding);
    }
}
