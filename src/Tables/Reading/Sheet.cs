namespace Sddf.Tables.Reading;

/// <summary>One way to read a file as rows of cells: a worksheet, or text split at one delimiter.</summary>
/// <param name="Name">The worksheet's name, if it is one.</param>
/// <param name="Rows">Each row's line in the file and its cells, read afresh at each enumeration.</param>
/// <param name="PointIsUsual">Whether <c>1.234</c> may be taken as a fraction without more evidence.</param>
internal sealed record Sheet(string? Name, IEnumerable<(int Line, Cell[] Cells)> Rows, bool PointIsUsual = true)
{
    public string? Warning { get; init; }

    /// <summary>The readings to choose from, by the file's content and not its name.</summary>
    public static IEnumerable<Sheet> In(SourceFile file, Selection selection)
    {
        bool workbook = file.Content is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];
        if (selection.Sheet is not null && !workbook)
            throw file.Fault("--sheet is given, but this is not a workbook.");
        return workbook ? WorkbookSheets.In(file, selection.Sheet)
            : file.Content.AsSpan().StartsWith("PAR1"u8) ? [ParquetSheet.Of(file, selection.Columns)]
            : TextSheets.In(file, selection.Encoding);
    }
}
