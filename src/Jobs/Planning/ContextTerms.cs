using Sddf.Estimators.Prices;
using Sddf.Tables;
using Sddf.Tables.Reading;

namespace Sddf.Jobs.Planning;

/// <summary>A context's columns, which may hold numbers or words.</summary>
internal static class ContextTerms
{
    /// <summary>Reads them as numbers. If that fails, those that hold mostly words are read as labels.</summary>
    public static Panel Read(Selection selection, string[] context, Func<Selection, Panel> read)
    {
        Selection WithLabels(string[] names) =>
            selection with
            {
                Numbers = [.. selection.Numbers.Except(names)],
                Categories = [.. selection.Categories, .. names],
            };
        string[] TextColumns() => Array.FindAll(context, read(WithLabels(context)).HoldsWords);

        try
        {
            return read(selection);
        }
        catch (InputException) when (context.Length > 0 && TextColumns() is [_, ..] texts)
        {
            return read(WithLabels(texts));
        }
    }

    /// <summary>A column of numbers as it is, and for one of words an indicator of each value but the first.</summary>
    public static IEnumerable<Variable> Of(Panel panel, string[] context) =>
        context.SelectMany(name => panel.Numbers.ContainsKey(name) ? [panel.Column(name)] : Indicators(panel, name));

    public static IEnumerable<Variable> Prices(Panel panel, string[] prices, string? idColumn) =>
        PricedEstimator.ColumnsOf(panel.Columns(prices), at => panel.Who(idColumn, at));

    public static Variable[] Indicators(Panel panel, string column) =>
        Effects.Of(column, panel.Levels(column)).Indicators(panel.Labels[column]);
}
