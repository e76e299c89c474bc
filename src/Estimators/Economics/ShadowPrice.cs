namespace Sddf.Estimators.Economics;

/// <summary>What a unit of one column is worth in units of another: the ratio of their slopes.</summary>
/// <param name="Of">The column that is priced.</param>
/// <param name="InTermsOf">The column that it is priced in.</param>
internal readonly record struct ShadowPrice(int Of, int InTermsOf)
{
    /// <summary>
    /// A slope under this share of its plane's steepest, in the unit cube, is zero within the solver's tolerance. To
    /// divide by it would give a price in the billions.
    /// </summary>
    private const double Negligible = 1e-5;

    /// <summary>
    /// Each bad in every other kind of column, which gives its abatement costs. With no bads, each output in each
    /// input; with no inputs either, in the first output.
    /// </summary>
    public static IEnumerable<ShadowPrice> All(UnitCube cube)
    {
        int[] columns = [.. Enumerable.Range(0, cube.Dimension)];
        int firstBad = cube.TrueInputs;
        (int[] priced, int[] units) = cube switch
        {
            { Bads: > 0 } => (columns[firstBad..cube.Inputs], [.. columns[..firstBad], .. columns[cube.Inputs..]]),
            { Inputs: > 0 } => (columns[cube.Inputs..], columns[..cube.Inputs]),
            _ => (columns[1..], columns[..1]),
        };
        return priced.SelectMany(_ => units, (of, unit) => new ShadowPrice(of, unit));
    }

    /// <summary>Null where the unit has no slope, so that no amount of it would do.</summary>
    /// <param name="slopes">A plane's, in the unit cube.</param>
    /// <param name="cube">The variables.</param>
    public double? On(ReadOnlySpan<double> slopes, UnitCube cube)
    {
        double least = Negligible * Vectors.Greatest(slopes);
        if (slopes[InTermsOf] <= least)
            return null;
        return slopes[Of] <= least ? 0 : slopes[Of] / cube.Range[Of] / (slopes[InTermsOf] / cube.Range[InTermsOf]);
    }
}
