namespace Sddf.Estimators.Statistics;

internal static class TypicalError
{
    /// <summary>
    /// The median size of an error as a share of the observed value, over the rows where that is positive. NaN if there
    /// are none. A row with no finite prediction counts as the worst.
    /// </summary>
    public static double Of(IEnumerable<double> observed, IEnumerable<double> predicted)
    {
        var errors =
            from row in observed.Zip(predicted)
            where row.First > 0
            select double.IsFinite(row.Second) ? Math.Abs(row.Second / row.First - 1) : double.PositiveInfinity;
        return Quantiles.Median(errors);
    }

    /// <summary>The same, from each row's <c>ln(observed/predicted)</c>.</summary>
    public static double OfLogs(IEnumerable<double> errors) =>
        Quantiles.Median(errors.Select(error => Math.Abs(double.ExpM1(-error))));
}
