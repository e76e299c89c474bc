using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Sddf.Tables.Reading;

/// <summary>Excel workbooks.</summary>
internal static class WorkbookSheets
{
    public static IEnumerable<Sheet> In(SourceFile file, string? wanted)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var names = Guarded(file, () =>
        {
            if (file.Content[0] == 'P')
            {
                using var archive = new ZipArchive(new MemoryStream(file.Content));
                if (archive.Entries.Sum(entry => (double)entry.Length) > FileLimits.UnpackedBytes)
                {
                    throw file.Fault(
                        $"the workbook unpacks to more than the limit of {FileLimits.UnpackedBytes >> 20} MB."
                    );
                }
            }
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(file.Content));
            var found = new List<string> { reader.Name };
            while (reader.NextResult())
                found.Add(reader.Name);
            return found;
        });
        Sheet[] sheets =
        [
            .. names
                .Select((name, index) => new Sheet(name, Rows(file, index)))
                .Where(sheet =>
                    wanted is null || sheet.Name!.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)
                ),
        ];
        return sheets.Length > 0
            ? sheets
            : throw file.Fault($"there is no sheet '{wanted}'. {Spelling.Suggest(wanted!, names, "sheets")}");
    }

    private static IEnumerable<(int, Cell[])> Rows(SourceFile file, int sheet)
    {
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(file.Content));
        for (int skipped = 0; skipped < sheet; skipped++)
            reader.NextResult();
        if ((long)reader.FieldCount * reader.RowCount > FileLimits.UnpackedBytes)
        {
            throw file.Fault(
                $"sheet '{reader.Name}' spans {reader.RowCount} rows and {reader.FieldCount} columns, "
                    + $"beyond the limit of {FileLimits.UnpackedBytes >> 20} million cells."
            );
        }
        for (int line = 1; Guarded(file, reader.Read); line++)
            yield return (line, [.. Enumerable.Range(0, reader.FieldCount).Select(column => CellOf(reader, column))]);
    }

    private static Cell CellOf(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            // A format of zeros is how a spreadsheet keeps an id's leading zeros.
            double number
                when reader.GetNumberFormatString(column) is { Length: > 1 } format
                    && format.All(letter => letter == '0') => new Cell(
                number.ToString(format, CultureInfo.InvariantCulture),
                number
            ),
            var value => Typed.Cell(value),
        };

    // The reader lets any exception of the XML, zip and index code beneath it escape on a damaged file.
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
