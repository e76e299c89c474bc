using OpenMcdf;

namespace Sddf.Tables.Reading;

/// <summary>
/// The cells of an .xls file that hold an error, which ExcelDataReader reads as empty. The records are those of
/// Microsoft's [MS-XLS]: each has a type and a length of two bytes, and they follow one another with no nesting.
/// </summary>
internal static class OldExcelErrors
{
    private const int LargestSector = 4096;

    private const int Formula = 0x0006;
    private const int End = 0x000A;
    private const int Password = 0x002F;
    private const int SheetEntry = 0x0085;
    private const int Constant = 0x0205;

    private static readonly Dictionary<byte, string> Names = new()
    {
        [0x00] = "#NULL!",
        [0x07] = "#DIV/0!",
        [0x0F] = "#VALUE!",
        [0x17] = "#REF!",
        [0x1D] = "#NAME?",
        [0x24] = "#NUM!",
        [0x2A] = "#N/A",
    };

    /// <param name="file">The workbook.</param>
    /// <param name="sheet">Counts the worksheets from 0.</param>
    /// <returns>Each error, by its row and column from 0.</returns>
    public static Dictionary<(int Row, int Column), string> In(SourceFile file, int sheet)
    {
        try
        {
            return Find(file, sheet);
        }
        catch (Exception error) when (error is FormatException or IOException or InvalidDataException)
        {
            // ExcelDataReader gets through some damage that stops this. The cells then count as plainly missing.
            return [];
        }
    }

    private static Dictionary<(int Row, int Column), string> Find(SourceFile file, int sheet)
    {
        var errors = new Dictionary<(int Row, int Column), string>();
        var book = new ByteCursor(BookStream(file));
        if (WorksheetStarts(book).Skip(sheet).ToArray() is not [long start, ..])
            return errors;

        book.MoveTo(start);
        foreach (var (type, body) in Records(book))
        {
            if (CodeIn(type, body) is not { } code || !Names.TryGetValue(code, out string? name))
                continue;
            var place = new ByteCursor(body);
            errors[((int)place.Unsigned(2), (int)place.Unsigned(2))] = name;
        }
        return errors;
    }

    /// <summary>A cell's value follows its row, its column and its format.</summary>
    private static byte? CodeIn(int type, byte[] body) =>
        (type, body) switch
        {
            (Constant, [_, _, _, _, _, _, byte code, 1, ..]) => code,
            (Formula, [_, _, _, _, _, _, 2, _, byte code, _, _, _, 0xFF, 0xFF, ..]) => code,
            _ => null,
        };

    /// <summary>Excel 95 calls the stream Book.</summary>
    private static byte[] BookStream(SourceFile file)
    {
        // Some programs cut the last sector short.
        using var storage = RootStorage.Open(new MemoryStream([.. file.Content, .. new byte[LargestSector]]));
        using var stream = storage.OpenStream(storage.ContainsEntry("Workbook") ? "Workbook" : "Book");
        var bytes = new byte[Math.Min(stream.Length, file.Content.Length)];
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>A protected workbook opens with no password, but its records are enciphered, and give none.</summary>
    private static IEnumerable<long> WorksheetStarts(ByteCursor book) =>
        from record in Records(book).TakeWhile(record => record.Type != Password)
        where record is (SheetEntry, [_, _, _, _, _, 0, ..])
        select new ByteCursor(record.Body).Unsigned(4);

    /// <summary>Up to the end of the workbook's heading, or of a sheet's cells.</summary>
    private static IEnumerable<(int Type, byte[] Body)> Records(ByteCursor book)
    {
        while (book.Remaining > 0 && (int)book.Unsigned(2) is not End and var type)
            yield return (type, book.Take(book.Unsigned(2)).ToArray());
    }
}
