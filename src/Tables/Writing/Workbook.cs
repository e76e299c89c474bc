using System.IO.Compression;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace Sddf.Tables.Writing;

/// <summary>Tables as one xlsx file, a sheet each. The same tables give the same bytes.</summary>
internal static class Workbook
{
    private const int SheetRows = 1_000_000;

    public static void Write(Stream target, IEnumerable<ResultTable> tables)
    {
        using var packed = new MemoryStream();
        Fill(packed, tables).GetAwaiter().GetResult();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Update, leaveOpen: true))
        {
            foreach (var entry in archive.Entries)
                entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
        }
        packed.WriteTo(target);
    }

    private static async Task Fill(Stream stream, IEnumerable<ResultTable> tables)
    {
        await using var book = await Spreadsheet.CreateNewAsync(
            stream,
            new SpreadCheetahOptions { DocumentProperties = null }
        );
        foreach (var table in tables)
        {
            foreach (var (part, rows) in table.Rows.Chunk(SheetRows).DefaultIfEmpty([]).Index())
            {
                var options = new WorksheetOptions { FrozenRows = 1 };
                foreach (var (at, column) in table.Columns.Index())
                    options.Column(at + 1).Width = Math.Clamp(column.Length + 2, 14, 40);
                await book.StartWorksheetAsync(part == 0 ? table.Name : $"{table.Name} {part + 1}", options);
                foreach (var row in rows.Prepend([.. table.Columns.Select(column => (Cell)column)]))
                {
                    await book.AddRowAsync(
                        Array.ConvertAll(row, cell =>
                            cell.Text is { } text
                                ? new DataCell(Spelling.Printable(text[..Math.Min(text.Length, 32_000)]))
                                : new DataCell(cell.Number)
                        )
                    );
                }
            }
        }
        await book.FinishAsync();
    }
}
