namespace Sddf.Tables.Reading;

/// <summary>
/// The rows under a header, and where their wanted columns stand. A wide table has one for each period.
/// </summary>
/// <param name="Header">The header.</param>
/// <param name="Positions">
/// For each of <see cref="Selection.Columns"/>, its place in a row, or one of the constants.
/// </param>
/// <param name="Period">In a wide table, the period that all its rows are of.</param>
internal sealed record TablePart(Header Header, int[] Positions, string? Period = null)
{
    /// <summary>The column holds <see cref="Period"/>.</summary>
    public const int OfPeriod = -1;

    /// <summary>This period has no such column, though others have.</summary>
    public const int Absent = -2;

    private const int PeriodsListed = 3;

    public static TablePart[] In(TableSource file, Selection selection)
    {
        if (selection.IsWide)
            return WideTable.Parts(file, selection);
        try
        {
            return [Long(file, selection)];
        }
        catch (InputException error) when (PeriodsIfWide(file, selection) is [_, _, ..] periods)
        {
            string listed = Spelling.Brief(string.Join(", ", periods.Take(PeriodsListed)));
            string advice = $" If the file has columns or a sheet for each period ({listed}), give --wide.";
            throw new InputException(error.Message + (error.Message.Contains("--wide") ? "" : advice), error);
        }
    }

    private static TablePart Long(TableSource file, Selection selection)
    {
        var headers = new HeaderSearch(file, selection, selection.Columns).Find();
        if (headers is [var only])
            return new TablePart(only, Array.ConvertAll(selection.Columns, name => only.Position(file, name)));
        string sheets = string.Join(", ", headers.Select(header => $"'{header.Sheet.Name}'"));
        throw file.Fault($"the sheets {sheets} all have these columns. Choose one with --sheet.");
    }

    private static string[] PeriodsIfWide(TableSource file, Selection selection)
    {
        try
        {
            return
            [
                .. WideTable.Parts(file, selection with { IsWide = true }).Select(part => part.Period).OfType<string>(),
            ];
        }
        catch (InputException)
        {
            return [];
        }
    }
}
