namespace Sddf.Reports;

/// <summary>Columns that the tables of fits, studies and predictions share.</summary>
internal static class SharedColumns
{
    /// <summary>
    /// Adds each row's interval and its mean, from its expected response and the band of the model's errors.
    /// </summary>
    public static void Band<T>(
        this TableBuilder<T> table,
        FunctionTerms terms,
        Func<T, (double Expected, ErrorBand? Band)> of
    ) =>
        table
            .Column($"{terms.Response}_low", row => of(row).Expected * of(row).Band?.Low)
            .Column($"{terms.Response}_high", row => of(row).Expected * of(row).Band?.High)
            .Column($"mean_{terms.Response}", row => of(row).Expected * of(row).Band?.Mean);

    /// <param name="table">The table.</param>
    /// <param name="names">The columns that have an elasticity.</param>
    /// <param name="of">A row's, with the variables that they go by.</param>
    public static void Elasticities<T>(
        this TableBuilder<T> table,
        string[] names,
        Func<T, (Elasticities Found, UnitCube Cube)> of
    ) =>
        table
            .Columns("elasticity_", names, (row, at) => ElasticityOf(names[at], of(row)))
            .Column("returns_to_scale", row => of(row).Found.ReturnsToScale);

    /// <summary>NaN for a column that is constant in the row's period, and so was left out of its fit.</summary>
    public static double ElasticityOf(string name, (Elasticities Found, UnitCube Cube) row) =>
        row.Cube.ColumnOf(name) is { } column ? row.Found.ByColumn[column] : double.NaN;
}
