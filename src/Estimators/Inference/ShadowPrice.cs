namespace Sddf.Estimators;

/// <summary>What a unit of one column is worth in units of another: the ratio of their slopes.</summary>
/// <param name="Of">The column that is priced.</param>
/// <param name="InTermsOf">The column that it is priced in.</param>
internal readonly record struct ShadowPrice(int Of, int InTermsOf)
{
    /// <summary>
    /// Each bad in every other kind of column, which gives its abatement costs. With no bads, each output in each
    /// input; with no inputs either, in the first output.
    /// </summary>
    public static IEnumerable<ShadowPrice> All(UnitCube cube)
    {
        int[] columns = [.. Enumerable.Range(0, cube.Dimension)];
        int firstBad = cube.Inputs - cube.Bads;
        (int[] priced, int[] units) = cube switch
        {
            { Bads: > 0 } => (columns[firstBad..cube.Inputs], [.. columns[..firstBad], .. columns[cube.Inputs..]]),
            { Inputs: > 0 } => (columns[cube.Inputs..], columns[..cube.Inputs]),
            _ => (columns[1..], columns[..1]),
        };
        return priced.SelectMany(_ => units, (of, unit) => new ShadowPrice(of, unit));
    }

    /// <summary>Null where the unit has no slope, so that no amount of it would do.</summary>
    public double? On(Plane plane) => plane.Slopes[InTermsOf] > 0 ? plane.Slopes[Of] / plane.Slopes[InTermsOf] : null;
}

/// <summary>Places each row among fits of one sample at several τ.</summary>
internal static class NearestQuantile
{
    /// <summary>Distances this near in the unit cube are equal, within the solver's tolerance.</summary>
    private const double Tie = 1e-6;

    /// <summary>The fit whose frontier is nearest to a row. Of several through the row, it is the middle one.</summary>
    public static Fit Of(int row, IEnumerable<Fit> fits)
    {
        double Distance(Fit fit) => Math.Abs(fit.Residuals[row]) * fit.Formulation.Unit;
        double least = fits.Min(Distance);
        Fit[] nearest = [.. fits.Where(fit => !(Distance(fit) > least + Tie)).OrderBy(fit => fit.Tau)];
        return nearest[(nearest.Length - 1) / 2];
    }
}
