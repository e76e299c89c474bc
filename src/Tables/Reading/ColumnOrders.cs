namespace Sddf.Tables.Reading;

/// <summary>
/// The order of a panel's periods: as the user lists them, as their file does, or as their labels say.
/// </summary>
internal static class ColumnOrders
{
    /// <exception cref="InputException">An order is in doubt, or the user's list does not suit the data.</exception>
    public static Dictionary<string, string[]> Of(
        Panel panel,
        Selection selection,
        Dictionary<string, string[]> inFiles,
        string files
    )
    {
        var listed = selection.PeriodsInOrder;
        if (listed.HasRepeats())
            throw new InputException("--periods names a period twice.");
        bool Covers(IReadOnlyList<string> list, string column) =>
            panel.Labels[column].Distinct().All(label => PeriodOrder.PlaceIn(list, label) is not null);

        // A list that suits no column is held against the periods, so that the message names what it lacks.
        string? listedColumn = selection.Ordered.FirstOrDefault(column => Covers(listed, column)) ?? selection.Period;

        string[] OrderOf(string column)
        {
            string[] labels = panel.Labels[column];
            if (listed.Count > 0 && column == listedColumn)
                return PeriodOrder.AsListed(labels, listed);
            if (inFiles.TryGetValue(column, out string[]? levels) && Covers(levels, column))
                return PeriodOrder.AsListed(labels, levels);
            if (column == selection.Id || labels.Distinct().Count() > Effects.MostLevels)
                return PeriodOrder.Likeliest(labels);
            bool recur = selection.Id is { } id && PeriodOrder.Recur(panel.Labels[id], labels);
            return PeriodOrder.Of(labels, arePeriods: recur || selection.PeriodsAreTimes);
        }

        return selection.Ordered.ToDictionary(column => column, column => Naming(files, column, OrderOf));
    }

    private static string[] Naming(string files, string column, Func<string, string[]> orderOf)
    {
        try
        {
            return orderOf(column);
        }
        catch (InputException error)
        {
            throw new InputException($"{files}, column '{column}': {error.Message}", error);
        }
    }
}
