namespace Sddf.Estimators.Economics;

/// <summary>
/// At one point of a frontier, the percent by which the response moves with one percent more of each column. With
/// several inputs and several outputs the response is all the inputs together, and an input's elasticity is its share.
/// </summary>
/// <param name="ByColumn">One for each column, and NaN for the response itself.</param>
/// <param name="ReturnsToScale">The percent by which all outputs rise with one percent more of all inputs.</param>
internal sealed record Elasticities(double[] ByColumn, double ReturnsToScale)
{
    /// <summary>
    /// A side of a plane that has less than this share of the other's weight is upright, within tolerance.
    /// </summary>
    private const double Negligible = 1e-3;

    /// <summary>Whether a technology has any: it needs inputs, and no undesirable outputs.</summary>
    public static bool AreDefinedFor(UnitCube cube) => cube is { Inputs: > 0, Bads: 0 };

    /// <summary>The columns that have one.</summary>
    public static int[] ColumnsOf(UnitCube cube) =>
        [
            .. Enumerable
                .Range(0, cube.Dimension)
                .Where(column => cube.HasSeveralOfBoth || column != cube.ResponseColumn),
        ];

    public static string[] NamesIn(UnitCube cube) => Array.ConvertAll(ColumnsOf(cube), column => cube.Names[column]);

    /// <summary>All are NaN where the response is zero or less, or the plane is all but upright in it.</summary>
    /// <param name="cube">The variables.</param>
    /// <param name="point">On the frontier, in the data's units.</param>
    /// <param name="slopes">Those of the plane there, at any scale, with the signs of <see cref="Plane"/>.</param>
    public static Elasticities Of(UnitCube cube, IEnumerable<double> point, IEnumerable<double> slopes)
    {
        double[] worth = [.. point.Zip(slopes, (value, slope) => value == 0 ? 0 : value * slope)];
        double inputs = worth[..cube.Inputs].Sum();
        double outputs = worth[cube.Inputs..].Sum();
        double response = cube.IsProduction ? outputs : inputs;
        if (!(response > Negligible * Math.Abs(inputs + outputs - response)))
            return new Elasticities(Array.ConvertAll(worth, _ => double.NaN), double.NaN);

        double[] byColumn = Vectors.Scaled(worth, 1 / response);
        if (!cube.HasSeveralOfBoth)
            byColumn[cube.ResponseColumn] = double.NaN;
        return new Elasticities(byColumn, outputs > Negligible * inputs ? inputs / outputs : double.NaN);
    }

    /// <summary>Those of a function, from its value and its slope by each driver.</summary>
    public static Elasticities OfFunction(UnitCube cube, double value, double[] drivers, IEnumerable<double> marginal)
    {
        var response = Response.OfFunction(cube);
        return Of(cube, response.PointOf(drivers, value), response.PointOf([.. marginal], 1));
    }

    /// <summary>Those of several inputs and outputs, where a row meets the frontier along its own inputs.</summary>
    public static Elasticities AlongInputs(Model model, double[] values)
    {
        var slopes = new double[values.Length];
        model.InputShare(values, slopes);
        return Of(model.Cube, values, slopes.Select((slope, column) => -model.Cube.Sign(column) * slope));
    }
}
