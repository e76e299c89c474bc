namespace Sddf.Reports.Pages;

/// <summary>Columns that the cards of fits and studies share.</summary>
internal static class CardColumns
{
    /// <summary>The table's <see cref="SharedColumns.Elasticities"/>, as people read them.</summary>
    public static ExhibitBuilder<T> Elasticities<T>(
        this ExhibitBuilder<T> table,
        string[] names,
        Func<T, (Elasticities Found, UnitCube Cube)> of
    ) =>
        table
            .Columns(names, (row, at) => Say.Fixed(SharedColumns.ElasticityOf(names[at], of(row))))
            .Column("returns to scale", row => Say.Fixed(of(row).Found.ReturnsToScale));
}
