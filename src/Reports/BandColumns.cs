namespace Sddf.Reports;

internal static class BandColumns
{
    /// <summary>
    /// Adds each row's interval and its mean, from its expected cost and the band of the model's errors.
    /// </summary>
    public static void Band<T>(this TableBuilder<T> table, Func<T, (double Cost, ErrorBand? Band)> of) =>
        table
            .Column("cost_low", row => of(row).Cost * of(row).Band?.Low)
            .Column("cost_high", row => of(row).Cost * of(row).Band?.High)
            .Column("mean_cost", row => of(row).Cost * of(row).Band?.Mean);
}
