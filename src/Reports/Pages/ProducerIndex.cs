using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Components;

namespace Sddf.Reports.Pages;

/// <summary>Whose a row of the search's table is, and where the main chart has it.</summary>
internal sealed record ProducerRow(string Id, string Name, Spot? Spot)
{
    /// <summary>The sentences that head the card, if this is its producer's last row.</summary>
    public string[] Verdicts { get; init; } = [];
}

/// <summary>What the page's search looks through. The script finds rows and shows them, and words nothing.</summary>
/// <param name="Tables">Each has a row for each row of the data, from the first period to the last.</param>
/// <param name="Owners">One for each of those rows.</param>
internal sealed record ProducerIndex(Exhibit[] Tables, IReadOnlyList<ProducerRow> Owners)
{
    /// <summary>
    /// <c>{ units: [[id, name, [[spot, entry, …], …], [verdict, …]], …], entries: [[text, below], …] }</c>. Rounded amounts and sentences repeat,
    /// so a row gives its entries, table after table, by their places in the list. The writer escapes whatever could
    /// end the element.
    /// </summary>
    public MarkupString DataBlock()
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
            Write(json);
        string data = Encoding.UTF8.GetString(bytes.ToArray());
        return new MarkupString($"""<script type="application/json" id="units">{data}</script>""");
    }

    private static void WriteSpot(Utf8JsonWriter json, Spot? spot)
    {
        if (spot is not var (left, top))
        {
            json.WriteNullValue();
            return;
        }
        json.WriteStartArray();
        json.WriteNumberValue(left);
        json.WriteNumberValue(top);
        json.WriteEndArray();
    }

    private void Write(Utf8JsonWriter json)
    {
        var verdicts = Owners.SelectMany(owner => owner.Verdicts).Select(sentence => new Entry(sentence));
        Entry[] entries = [.. Tables.SelectMany(table => table.Rows).SelectMany(row => row.Entries).Union(verdicts)];
        var placeOf = entries.Index().ToDictionary(entry => entry.Item, entry => entry.Index);

        json.WriteStartObject();
        json.WriteStartArray("units");
        foreach (var rows in Enumerable.Range(0, Owners.Count).GroupBy(row => Owners[row].Id))
            WriteUnit(json, rows, placeOf);
        json.WriteEndArray();

        json.WriteStartArray("entries");
        foreach (var entry in entries)
        {
            json.WriteStartArray();
            json.WriteStringValue(entry.Text);
            json.WriteStringValue(entry.Below ?? "");
            json.WriteEndArray();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>A producer that was renamed goes by its last name.</summary>
    private void WriteUnit(Utf8JsonWriter json, IGrouping<string, int> rows, Dictionary<Entry, int> placeOf)
    {
        json.WriteStartArray();
        json.WriteStringValue(rows.Key);
        json.WriteStringValue(rows.Select(row => Owners[row].Name).LastOrDefault(name => name.Length > 0, ""));
        json.WriteStartArray();
        foreach (int row in rows)
        {
            json.WriteStartArray();
            WriteSpot(json, Owners[row].Spot);
            foreach (var entry in Tables.SelectMany(table => table.Rows[row].Entries))
                json.WriteNumberValue(placeOf[entry]);
            json.WriteEndArray();
        }
        json.WriteEndArray();
        json.WriteStartArray();
        foreach (string verdict in Owners[rows.Last()].Verdicts)
            json.WriteNumberValue(placeOf[verdict]);
        json.WriteEndArray();
        json.WriteEndArray();
    }
}
