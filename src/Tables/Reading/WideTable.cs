namespace Sddf.Tables.Reading;

/// <summary>
/// A panel with a column for each variable and period, such as <c>cost2023</c> or <c>2023 cost</c>, or with a sheet for
/// each period. It has no column of periods, so the one that the job names is made from those names.
/// </summary>
internal static class WideTable
{
    public static TablePart[] Parts(TableSource file, Selection selection)
    {
        string[] wanted = [.. selection.Numbers.Concat(selection.Labels).Distinct().Except(selection.Ordered)];
        var headers = new HeaderSearch(file, selection, wanted).Find();

        // A job that does not split its rows by period may still pick one with a condition.
        string? periodColumn = selection.Columns.Except(wanted).FirstOrDefault(name => !headers[0].Has(name));
        return [.. headers.SelectMany(header => PartsUnder(header, file, selection.Columns, periodColumn))];
    }

    private static IEnumerable<TablePart> PartsUnder(
        Header header,
        TableSource file,
        string[] columns,
        string? periodColumn
    )
    {
        var varying = columns
            .Where(name => name != periodColumn && header.Candidates(name).Length != 1)
            .Select(name => (Name: name, Periods: header.Affixed(name)))
            .Where(column => column.Periods.Count > 0)
            .ToDictionary(column => column.Name, column => column.Periods);

        int Position(string name, string? period)
        {
            if (name == periodColumn && period is not null)
                return TablePart.OfPeriod;
            if (period is null || !varying.TryGetValue(name, out var byPeriod))
                return header.Position(file, name);
            return byPeriod[period]
                .Select(at => header.Position(file, header.Names[at]))
                .FirstOrDefault(TablePart.Absent);
        }

        string?[] periods = varying.Count > 0 ? [.. PeriodsOf([.. varying.Values])] : [header.Sheet.Name];
        if (periods.Length == 0)
            throw file.Fault($"--wide finds no period that the columns of {string.Join(", ", varying.Keys)} share.");
        return periods.Select(period => new TablePart(
            header,
            Array.ConvertAll(columns, name => Position(name, period)),
            period
        ));
    }

    /// <summary>
    /// Those that all the variables have, and any of the same form that some lack. So <c>cost_per_day2023</c> gives no
    /// period to <c>cost</c>.
    /// </summary>
    private static string[] PeriodsOf(ILookup<string, int>[] variables)
    {
        static string Form(string period) =>
            string.Concat(period.Select(letter => char.IsDigit(letter) ? '0' : letter));
        string[] all = [.. variables.SelectMany(periods => periods.Select(period => period.Key)).Distinct()];
        HashSet<string> forms = [.. all.Where(period => variables.All(each => each.Contains(period))).Select(Form)];
        return Array.FindAll(all, period => forms.Contains(Form(period)));
    }
}
