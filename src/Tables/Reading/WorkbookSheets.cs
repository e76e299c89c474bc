using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Sddf.Tables.Reading;

/// <summary>Excel workbooks.</summary>
internal static class WorkbookSheets
{
    private const long UnpackedMegabytes = FileLimits.UnpackedBytes / FileLimits.Megabyte;

    public static bool CanRead(SourceFile file) => IsZip(file) || IsOldExcel(file);

    public static IEnumerable<Sheet> In(SourceFile file)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var book = IsZip(file) ? Guarded(file, () => OpenXmlRepair.Of(Checked(file))) : file;
        var names = Guarded(file, () => SheetNames(book));
        return names.Select((name, index) => new Sheet(Rows(book, index)) { Name = name });
    }

    private static bool IsZip(SourceFile file) => file.Content is [(byte)'P', (byte)'K', 3, 4, ..];

    private static bool IsOldExcel(SourceFile file) => file.Content is [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static SourceFile Checked(SourceFile file)
    {
        using var archive = new ZipArchive(file.OpenRead());
        if (archive.Entries.Sum(entry => (double)entry.Length) > FileLimits.UnpackedBytes)
            throw file.Fault($"the workbook unpacks to more than the limit of {UnpackedMegabytes} MB.");
        if (archive.GetEntry("xl/workbook.bin") is not null)
            throw file.Fault("this is a binary workbook (.xlsb), which cannot be read. Save it as .xlsx.");
        return file;
    }

    private static List<string> SheetNames(SourceFile file)
    {
        using var reader = ExcelReaderFactory.CreateReader(file.OpenRead());
        List<string> names = [reader.Name];
        while (reader.NextResult())
            names.Add(reader.Name);
        return names;
    }

    private static IEnumerable<SheetRow> Rows(SourceFile file, int sheet)
    {
        using var reader = ExcelReaderFactory.CreateReader(file.OpenRead());
        for (int skipped = 0; skipped < sheet; skipped++)
            reader.NextResult();
        if ((long)reader.FieldCount * reader.RowCount > FileLimits.UnpackedBytes)
        {
            throw file.Fault(
                $"sheet '{reader.Name}' spans {reader.RowCount} rows and {reader.FieldCount} columns, "
                    + $"beyond the limit of {UnpackedMegabytes} million cells."
            );
        }
        var errors = IsOldExcel(file) ? Guarded(file, () => OldExcelErrors.In(file, sheet)) : [];
        var merges = (reader.MergeCells ?? [])
            .Where(range => range.ToRow > range.FromRow)
            .ToLookup(range => range.FromRow + 1);
        List<(CellRange Range, Cell Cell)> open = [];
        for (int line = 1; Guarded(file, reader.Read); line++)
        {
            Cell CellAt(int column) =>
                errors.TryGetValue((line - 1, column), out string? error) ? error : CellOf(reader, column);
            var row = new SheetRow(line, [.. Enumerable.Range(0, reader.FieldCount).Select(CellAt)]);

            // Ranges count their rows from 0.
            open.RemoveAll(merge => merge.Range.ToRow + 1 < line);
            var shown = open.DistinctBy(merge => merge.Range.FromColumn);
            yield return row with
            {
                MergedFromAbove = shown.ToDictionary(merge => merge.Range.FromColumn, merge => merge.Cell),
            };
            open.AddRange(merges[line].Select(range => (range, row.At(range.FromColumn))));
        }
    }

    private static Cell CellOf(IExcelDataReader reader, int column)
    {
        object? value = reader.GetValue(column);
        if (value is not double number)
            return TypedCell.Of(value);

        // A format of zeros is how a spreadsheet keeps an id's leading zeros.
        string? format = reader.GetNumberFormatString(column);
        bool isPadded = format is { Length: > 1 } && format.All(letter => letter == '0');
        return isPadded ? new Cell(number.ToString(format, CultureInfo.InvariantCulture), number) : TypedCell.Of(value);
    }

    /// <summary>
    /// The reader lets any exception of the XML, zip and index code beneath it escape on a damaged file.
    /// </summary>
    private static T Guarded<T>(SourceFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw file.Fault(
                $"this is not a workbook that can be read; it may be damaged or have a password. {error.Message}",
                error
            );
        }
    }
}
