using System.IO.Compression;
using System.Text.Json;
using Microsoft.AspNetCore.Components;
using Sddf.Estimators.Studies;

namespace Sddf.Reports.Pages;

/// <summary>Whose a row of the card's tables is, and where the main chart has it.</summary>
internal sealed record ProducerRow(string Id, string Name, Spot? Spot)
{
    public string Title => Name.Length > 0 ? $"{Name} ({Id})" : Id;

    public static ProducerRow Of(Vocabulary words, Panel rows, int at, Spot? spot) =>
        new(words.IdOf(rows, at), words.NameOf(rows, at), spot);
}

/// <summary>What a card adds to its tables, from its producer's last row.</summary>
/// <param name="Verdicts">The sentences that head it.</param>
internal sealed record CardNotes(string[] Verdicts)
{
    public WhatIfStart? Start { get; init; }
}

/// <summary>What the page's search looks through. The script finds rows and shows them, and words nothing.</summary>
/// <param name="Words">What it calls a producer.</param>
/// <param name="Tables">
/// Each has a row for each row of the data, from the first period to the last. The first is also the table of all.
/// </param>
/// <param name="Owners">One for each of those rows.</param>
internal sealed record ProducerIndex(Vocabulary Words, Exhibit[] Tables, IReadOnlyList<ProducerRow> Owners)
{
    /// <summary>The file that has the same figures.</summary>
    public required string File { get; init; }

    public Func<int, CardNotes> NotesOn { get; init; } = _ => new CardNotes([]);

    /// <summary>One for each period, in the order of the rows. With none, a card lists no other producers.</summary>
    public IReadOnlyList<Likeness> Periods { get; init; } = [];

    public WhatIf? WhatIf { get; init; }

    /// <summary>Each producer's last row of the first table, after its name.</summary>
    public Exhibit All =>
        field ??= Tables[0] with
        {
            Caption = Words.Count(RowsByProducer.Length),
            Labels = Tables[0].Labels + 1,
            Columns = [Words.Unit, .. Tables[0].Columns],
            Rows =
            [
                .. RowsByProducer.Select(rows => new ExhibitRow(
                    [Owners[rows[^1]].Title, .. Tables[0].Rows[rows[^1]].Entries],
                    Period: null
                )),
            ],
        };

    private int[][] RowsByProducer =>
        field ??= [.. Enumerable.Range(0, Owners.Count).GroupBy(row => Owners[row].Id, (_, rows) => rows.ToArray())];

    /// <summary>JSON, compressed so that a page of many thousand producers stays small enough to mail.</summary>
    public MarkupString DataBlock()
    {
        var data = new PageData(
            [
                .. Owners.Select(
                    (owner, row) => new RowData(owner.Spot, [.. Tables.Select(table => CellsOf(table.Rows[row]))])
                ),
            ],
            [.. RowsByProducer.Select(ProducerOf)],
            WhatIf
        );
        using var bytes = new MemoryStream();
        using (var zipped = new GZipStream(bytes, CompressionLevel.Optimal))
            JsonSerializer.Serialize(zipped, data, PageJson.Default.PageData);
        return new MarkupString(
            $"""<script type="text/plain" id="producers">{Convert.ToBase64String(bytes.ToArray())}</script>"""
        );
    }

    private static string[][] CellsOf(ExhibitRow row) =>
        Array.ConvertAll(row.Entries, entry => entry.Below is null ? new[] { entry.Text } : [entry.Text, entry.Below]);

    /// <summary>A producer that was renamed goes by its last name.</summary>
    private ProducerData ProducerOf(int[] rows) =>
        new(
            Owners[rows[0]].Id,
            rows.Select(row => Owners[row].Name).LastOrDefault(name => name.Length > 0, ""),
            rows,
            NotesOn(rows[^1]),
            RowsLike(rows[^1]),
            Array.ConvertAll(Tables[0].Rows[rows[^1]].Entries, entry => (float?)entry.Order)
        );

    private int[] RowsLike(int row)
    {
        int first = 0;
        foreach (var period in Periods)
        {
            if (row < first + period.Count)
                return Array.ConvertAll(period.NearestTo(row - first), at => first + at);
            first += period.Count;
        }
        return [];
    }
}
