namespace Sddf.Tables.Reading;

/// <summary>A table that is already in memory. Every row counts, so a row's number is its place.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Columns">The columns' names.</param>
/// <param name="Rows">Read afresh at each enumeration.</param>
public sealed record Frame(string Name, IReadOnlyList<string> Columns, IEnumerable<Cell[]> Rows) : TableSource(Name)
{
    /// <summary>The levels of its ordered categories, by column.</summary>
    public IReadOnlyDictionary<int, string[]> Orders { get; init; } = new Dictionary<int, string[]>();

    internal override IEnumerable<Sheet> Sheets(Selection selection)
    {
        if (selection.Sheet is not null || !selection.HasHeader)
            throw Fault("--sheet and --no-header are only for files.");
        return [Sheet.Of(Columns, Rows) with { IsAllData = true, Orders = Orders }];
    }
}
