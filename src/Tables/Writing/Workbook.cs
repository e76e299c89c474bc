using System.IO.Compression;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace Sddf.Tables.Writing;

/// <summary>Tables as one xlsx file, a sheet each. The same tables give the same bytes.</summary>
public static class Workbook
{
    /// <summary>Round figures under Excel's limits, of 1,048,576 rows a sheet and 32,767 characters a cell.</summary>
    private const int SheetRows = 1_000_000;
    private const int CellChars = 32_000;

    /// <summary>In characters. The narrowest shows a number with ten digits.</summary>
    private const int NarrowestColumn = 14;
    private const int WidestColumn = 40;

    private static readonly DateTimeOffset FixedTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(Stream target, IEnumerable<ResultTable> tables)
    {
        using var packed = new MemoryStream();
        Fill(packed, tables).GetAwaiter().GetResult();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Update, leaveOpen: true))
        {
            foreach (var entry in archive.Entries)
                entry.LastWriteTime = FixedTime;
        }
        packed.WriteTo(target);
    }

    private static async Task Fill(Stream stream, IEnumerable<ResultTable> tables)
    {
        var options = new SpreadCheetahOptions { DocumentProperties = null };
        await using var book = await Spreadsheet.CreateNewAsync(stream, options);
        foreach (var table in tables)
        {
            foreach (var (part, rows) in table.Rows.Chunk(SheetRows).DefaultIfEmpty([]).Index())
            {
                await book.StartWorksheetAsync(part == 0 ? table.Name : $"{table.Name} {part + 1}", LayoutOf(table));
                foreach (var row in rows.Prepend(table.Headings))
                    await book.AddRowAsync(Array.ConvertAll(row, DataCellOf));
            }
        }
        await book.FinishAsync();
    }

    private static WorksheetOptions LayoutOf(ResultTable table)
    {
        var layout = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (at, column) in table.Columns.Index())
            layout.Column(at + 1).Width = Math.Clamp(column.Length + 2, NarrowestColumn, WidestColumn);
        return layout;
    }

    private static DataCell DataCellOf(Cell cell) =>
        cell.Text is { } text
            ? new DataCell(Spelling.Printable(text[..Math.Min(text.Length, CellChars)]))
            : new DataCell(cell.Number);
}
