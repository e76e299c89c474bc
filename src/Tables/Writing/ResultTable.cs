using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Sddf.Tables.Writing;

/// <summary>One tidy table. Its rows may be produced as they are written.</summary>
public sealed record ResultTable(string Name, IReadOnlyList<string> Columns, IEnumerable<Cell[]> Rows)
{
    public const string ExcludedFile = $"{ExcludedName}.csv";

    private const string ExcludedName = "excluded-rows";

    private static readonly SearchValues<char> Delimiters = SearchValues.Create(",;\t\"\r\n");

    internal Cell[] Headings => [.. Columns.Select(column => (Cell)column)];

    public static TableBuilder<T> Of<T>(string name, IEnumerable<T> rows) => new(name, rows);

    public static ResultTable Excluded(Panel panel) =>
        Of(ExcludedName, panel.Excluded)
            .Column("row", row => row.Row)
            .Column("id", row => row.Id)
            .Column("period", row => row.Period)
            .Column("reason", row => row.Reason)
            .Build();

    /// <summary>Text is quoted if any delimiter stands in it, since a reader may guess at the delimiter.</summary>
    public void WriteCsv(Stream stream)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            NewLine = "\n",
            ShouldQuote = field => field.Field.AsSpan().ContainsAny(Delimiters),
        };
        using var csv = new CsvWriter(new StreamWriter(stream, leaveOpen: true), settings);
        foreach (var row in Rows.Prepend(Headings))
        {
            foreach (var cell in row)
                csv.WriteField(cell.Text is { } text ? Inert(text) : cell.ToString());
            csv.NextRecord();
        }
    }

    /// <summary>
    /// A spreadsheet would run text that starts like a formula, so it gets the apostrophe that marks text.
    /// </summary>
    private static string Inert(string text)
    {
        if (text is not ['=' or '+' or '-' or '@' or '\t' or '\r', ..])
            return text;
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        return isNumber ? text : "'" + text;
    }
}
