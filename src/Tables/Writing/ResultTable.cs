using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Sddf.Tables.Writing;

/// <summary>Where a job's files go. Each is written whole or not at all.</summary>
internal interface IOutput
{
    void Write(string name, Action<Stream> content);

    void Write(string name, string text) => Write(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    void Write(ResultTable table) => Write($"{table.Name}.csv", table.WriteCsv);
}

/// <summary>One tidy table. Its rows may be produced as they are written.</summary>
internal sealed record ResultTable(string Name, IReadOnlyList<string> Columns, IEnumerable<Cell[]> Rows)
{
    private static readonly SearchValues<char> Special = SearchValues.Create(",;\t\"\r\n");

    public static ResultTable Excluded(Panel panel) =>
        new(
            "excluded-rows",
            ["row", "id", "period", "reason"],
            panel.Excluded.Select(row => new Cell[] { row.Row, row.Id, row.Period, row.Reason })
        );

    public void WriteCsv(Stream stream)
    {
        using var csv = new CsvWriter(
            new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true),
            new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" }
        );
        foreach (var row in Rows.Prepend([.. Columns.Select(column => (Cell)column)]))
        {
            foreach (var cell in row)
            {
                string text = cell.Text is null ? cell.ToString() : Inert(cell.Text);
                csv.WriteField(text, shouldQuote: cell.Text is not null && text.AsSpan().ContainsAny(Special));
            }
            csv.NextRecord();
        }
    }

    /// <summary>
    /// A spreadsheet would run text that starts like a formula, so it gets the apostrophe that marks text.
    /// </summary>
    private static string Inert(string text) =>
        text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
        && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            ? "'" + text
            : text;
}
