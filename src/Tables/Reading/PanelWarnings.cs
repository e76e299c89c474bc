namespace Sddf.Tables.Reading;

/// <summary>What a user should know about the rows that were read.</summary>
internal static class PanelWarnings
{
    private const int ReasonsListed = 4;

    public static IEnumerable<string> Of(Panel panel, Selection selection, int rowsSeen)
    {
        string?[] warnings =
        [
            LeftOut(panel.Excluded, rowsSeen),
            Repeats(panel, selection),
            NoCost(panel, selection.Cost),
            .. selection
                .Inputs.Where(input => input != selection.Cost)
                .Select(input => Negative(panel, "input", input)),
            .. selection.Outputs.Select(output => Negative(panel, "output", output)),
        ];
        return warnings.OfType<string>();
    }

    private static string? LeftOut(ExcludedRow[] excluded, int rowsSeen)
    {
        if (excluded.Length == 0)
            return null;
        var reasons = excluded.CountBy(row => row.Reason).Take(ReasonsListed);
        string counts = string.Join("; ", reasons.Select(reason => $"{reason.Key}: {reason.Value}"));
        string verb = excluded.Length == 1 ? "was" : "were";
        string totals = excluded.Any(row => row.Reason is FileRows.Total or FileRows.Nameless)
            ? " --keep-totals fits totals, and rows with no id, as they stand."
            : "";
        return $"{excluded.Length} of {rowsSeen} rows {verb} left out ({counts}). See excluded-rows.csv.{totals}";
    }

    private static string? Repeats(Panel panel, Selection selection)
    {
        if (selection.Id is null || selection.MayRepeatIds)
            return null;
        var keys = panel.Labels[selection.Id].Select((id, row) => (Id: id, Period: panel.Label(selection.Period, row)));
        var counts = keys.Where(key => key.Id.Length > 0).CountBy(key => key);
        string[] repeated = [.. counts.Where(count => count.Value > 1).Select(count => count.Key.Id)];
        if (repeated.Length == 0)
            return null;
        return $"Some ids are repeated within a period ({repeated.Length}, such as '{Spelling.Brief(repeated[0])}'). "
            + "Each row is fitted as a producer of its own; a study's shuffle keeps them in one fold. "
            + "If they are parts of one period, add them up first.";
    }

    private static string? NoCost(Panel panel, string? cost)
    {
        int[] rows = cost is null ? [] : RowsWhere(panel, cost, value => value <= 0);
        if (rows.Length == 0)
            return null;
        return $"Some rows have a cost of zero or less ({rows.Length}, such as row {rows[0]}). "
            + $"They are fitted; --where \"{cost}>0\" leaves them out.";
    }

    private static string? Negative(Panel panel, string role, string column)
    {
        int[] rows = RowsWhere(panel, column, value => value < 0);
        if (rows.Length == 0)
            return null;
        string more = rows.Length > 1 ? $" and {rows.Length - 1} more" : "";
        return $"The {role} {column} is negative in row {rows[0]}{more}, and is fitted so. "
            + "If that is a code for a missing value, name it with --na.";
    }

    private static int[] RowsWhere(Panel panel, string column, Predicate<double> holds)
    {
        double[] values = panel.Numbers[column];
        return Array.Exists(values, holds) ? [.. panel.Rows.Where((_, at) => holds(values[at]))] : [];
    }
}
