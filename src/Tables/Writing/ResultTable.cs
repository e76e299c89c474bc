namespace Sddf.Tables.Writing;

/// <summary>One tidy table. Its rows may be produced as they are written.</summary>
public sealed record ResultTable(string Name, IReadOnlyList<string> Columns, IEnumerable<Cell[]> Rows)
{
    private const int BufferBytes = 1 << 16;

    internal Cell[] Headings => [.. Columns.Select(column => (Cell)column)];

    public static TableBuilder<T> Of<T>(string name, IEnumerable<T> rows) => new(name, rows);

    public static ResultTable Excluded(Panel panel) =>
        Of("excluded-rows", panel.Excluded)
            .Column("row", row => row.Row)
            .Column("id", row => row.Id)
            .Column("period", row => row.Period)
            .Column("reason", row => row.Reason)
            .Build();

    public void WriteCsv(Stream stream)
    {
        var csv = new CsvText();
        foreach (var row in Rows.Prepend(Headings))
        {
            csv.Add(row);
            if (csv.Length > BufferBytes)
                csv.MoveTo(stream);
        }
        csv.MoveTo(stream);
    }
}
