namespace Sddf.Estimators.Economics;

/// <summary>Places each row among fits of one sample at several τ.</summary>
internal static class NearestQuantile
{
    /// <summary>Distances this near in the unit cube are equal, within the solver's tolerance.</summary>
    private const double Tie = 1e-6;

    /// <summary>The fit whose frontier is nearest to a row. Of several through the row, it is the middle one.</summary>
    public static Fit Of(int row, IEnumerable<Fit> fits)
    {
        double Distance(Fit fit) => Math.Abs(fit.Residuals[row]) * fit.Rows.Unit;
        double least = fits.Min(Distance);
        Fit[] nearest = [.. fits.Where(fit => !(Distance(fit) > least + Tie)).OrderBy(fit => fit.Options.Tau)];
        return nearest[(nearest.Length - 1) / 2];
    }
}
