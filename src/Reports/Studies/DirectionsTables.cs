namespace Sddf.Reports.Studies;

/// <summary>The tidy tables of a search over directions.</summary>
internal static class DirectionsTables
{
    public static ResultTable[] Of(SearchResults results) =>
        [Directions(results), Bands(results), ResultTable.Excluded(results.Panel)];

    private static ResultTable Directions(SearchResults results) =>
        ResultTable
            .Of("directions", results.Ranks)
            .Column("period", row => row.Period.Name)
            .Column("rank", row => row.Rank)
            .Column("name", row => row.Score.Name)
            .Columns("g_", results.Names, (row, c) => row.Period.OfVariable(row.Score.Components, c))
            .Column("radial_mse", row => row.Score.RadialMse.Mean)
            .Column("radial_mse_se", row => row.Score.RadialMse.StandardError)
            .Column("excess", row => row.Score.Excess.Mean)
            .Column("excess_se", row => row.Score.Excess.StandardError)
            .Column("as_good_as_best", row => row.Score.AsGoodAsBest)
            .Build();

    private static ResultTable Bands(SearchResults results)
    {
        var rows =
            from each in results.Periods
            from point in each.Search.Bands.Index()
            let band = point.Item
            let standing = Standings.OfCost(band.Intervals().Cost.Estimate, each.GridIsWithinData[point.Index])
            from figure in band.Intervals().Named(each.Period)
            select (each.Period, band.Percentiles, figure.Quantity, Band: figure.Value, Standing: standing);
        return ResultTable
            .Of("direction-bands", rows)
            .Column("period", row => row.Period.Name)
            .Columns("pct_", results.Outputs, (row, q) => row.Period.OfOutput(row.Percentiles, q))
            .Column("quantity", row => row.Quantity)
            .Column("best", row => row.Band.Estimate)
            .Column("low", row => row.Band.Low)
            .Column("high", row => row.Band.High)
            .Column("flag", row => row.Standing.Flag())
            .Build();
    }
}
