namespace Sddf.Reports.Fits;

/// <summary>Each row's nearest quantile, and its shadow prices there.</summary>
internal static class ShadowPriceTable
{
    /// <param name="byTau">Fits of the same rows.</param>
    public static ResultTable Of(IReadOnlyList<FitResults> byTau)
    {
        var (panel, words, sample, _, _) = byTau[0];
        var rows =
            from at in sample.Rows
            let fit = NearestQuantile.Of(at, byTau.Select(results => results.Fit))
            select (At: at, Fit: fit);
        ShadowPrice[] prices = [.. ShadowPrice.All(sample.Cube)];
        string[] names = Array.ConvertAll(prices, price =>
            $"{sample.Names[price.Of]}_in_{sample.Names[price.InTermsOf]}"
        );
        return ResultTable
            .Of("shadow-prices", rows)
            .Column("row", row => panel.Rows[row.At])
            .Column("id", row => panel.Label(words.IdColumn, row.At))
            .Column("tau", row => row.Fit.Options.Tau)
            .Column("residual", row => row.Fit.Residuals[row.At])
            .Columns("price_", names, (row, at) => prices[at].On(row.Fit.Rows.SlopesAt(row.At), sample.Cube))
            .Build();
    }
}
