namespace Sddf.Estimators.Economics;

/// <summary>
/// A context column whose effect on log errors is too large to be real. The frontier can then cancel it, and the
/// coefficient says nothing, however optimal the fit is.
/// </summary>
internal static class ImplausibleEffect
{
    /// <summary>Between the column's extreme rows, at the same values of all variables.</summary>
    public const double LeastRatio = 1000;

    /// <summary>The first such column's name; null if there is none, or the noise is additive.</summary>
    public static string? In(Fit fit)
    {
        var options = fit.Options;
        var names =
            from term in fit.Context.Zip(options.Context, (effect, column) => (effect.Coefficient, Column: column))
            let range = term.Column.Values.Max() - term.Column.Values.Min()
            where !term.Column.IsPrice && Math.Abs(term.Coefficient) * range > Math.Log(LeastRatio)
            select term.Column.Name;
        return options.Noise == Noise.Proportional ? names.FirstOrDefault() : null;
    }
}
