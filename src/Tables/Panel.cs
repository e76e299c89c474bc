using System.Text.Json.Serialization;

namespace Sddf.Tables;

/// <summary>A row that is not used, and why.</summary>
public sealed record ExcludedRow(
    [property: JsonPropertyName("row")] int Row,
    [property: JsonPropertyName("id")] string Id,
    [property: JsonPropertyName("period")] string Period,
    [property: JsonPropertyName("reason")] string Reason
);

/// <summary>The columns that a job uses, cleaned, under the names that the job gave them.</summary>
/// <param name="Rows">Each kept row's number among the data rows, from 1. Several files are numbered as one.</param>
/// <param name="Numbers">The number columns.</param>
/// <param name="Labels">The text columns.</param>
/// <param name="Excluded">The rows left out, other than by a condition.</param>
/// <param name="Warnings">What the user should know about the data.</param>
public sealed record Panel(
    [property: JsonPropertyName("rows")] int[] Rows,
    [property: JsonPropertyName("numbers")] Dictionary<string, double[]> Numbers,
    [property: JsonPropertyName("labels")] Dictionary<string, string[]> Labels,
    [property: JsonPropertyName("excluded")] ExcludedRow[] Excluded,
    [property: JsonPropertyName("warnings")] string[] Warnings
)
{
    [JsonPropertyName("is_synthetic")]
    public bool IsSynthetic { get; init; }

    /// <summary>The values of the columns of periods, from first to last.</summary>
    [JsonPropertyName("orders")]
    public Dictionary<string, string[]> Orders { get; init; } = [];

    public Variable Column(string name) => new(name, Numbers[name]);

    public Variable[] Columns(IEnumerable<string> names) => [.. names.Select(Column)];

    public string Label(string? column, int at) => column is null ? "" : Labels[column][at];

    /// <summary>How a message names a row: by its number in the user's files, and by its id if it has one.</summary>
    public string Who(string? idColumn, int at) =>
        Label(idColumn, at) is { Length: > 0 } id ? $"{id} (row {Rows[at]})" : $"row {Rows[at]}";

    /// <summary>The values that a column has in these rows, in order. A run of version 0.1.0 stored no order.</summary>
    public string[] Levels(string column) =>
        Orders.TryGetValue(column, out string[]? order)
            ? [.. order.Intersect(Labels[column])]
            : PeriodOrder.Likeliest(Labels[column]);

    /// <summary>Whether most of a column's labels are no numbers.</summary>
    public bool HoldsWords(string column) =>
        2 * Labels[column].Count(label => NumberText.ParseEither(label) is null) > Rows.Length;

    /// <summary>The panel split by a column, in the order of its values.</summary>
    public IEnumerable<(string Period, Panel Rows)> Split(string? by)
    {
        var rows = Enumerable.Range(0, Rows.Length).ToLookup(at => Label(by, at));
        return (by is null ? [""] : Levels(by)).Select(period => (period, Pick([.. rows[period]])));
    }

    /// <summary>The panel with its cost divided by a price index.</summary>
    public Panel Deflated(string cost, string deflator)
    {
        if (cost == deflator)
            throw new InputException($"The deflator '{deflator}' is the cost itself.");
        double[] index = Numbers[deflator];
        int bad = Array.FindIndex(index, value => value <= 0);
        if (bad >= 0)
        {
            throw new InputException(
                $"The deflator '{deflator}' is {index[bad]} in row {Rows[bad]}; it must be positive."
            );
        }

        double[] real = [.. Numbers[cost].Zip(index, (nominal, prices) => nominal / prices)];
        return this with { Numbers = new(Numbers) { [cost] = real } };
    }

    private Panel Pick(int[] kept)
    {
        T[] From<T>(T[] column) => Array.ConvertAll(kept, at => column[at]);
        return this with
        {
            Rows = From(Rows),
            Numbers = Numbers.ToDictionary(column => column.Key, column => From(column.Value)),
            Labels = Labels.ToDictionary(column => column.Key, column => From(column.Value)),
        };
    }
}
