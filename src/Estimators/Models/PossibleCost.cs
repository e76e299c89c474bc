namespace Sddf.Estimators.Models;

/// <summary>Reads a cost function, or likewise a production function, and withholds what cannot be.</summary>
internal static class PossibleCost
{
    /// <summary>The share of each driver's range by which a reading steps back from a kink.</summary>
    private const double StepBack = 1e-7;

    /// <summary>NaN in place of a response of zero or less, where every observed one is positive.</summary>
    public static double OrNothing(double response, UnitCube cube) =>
        response <= 0 && cube.Minimum[cube.ResponseColumn] > 0 ? double.NaN : response;

    /// <summary>
    /// The response to some drivers. It is also NaN on a plane that is all but upright, where any would fit.
    /// </summary>
    /// <param name="model">A cost or a production function.</param>
    /// <param name="drivers">In the data's units.</param>
    /// <param name="marginal">Receives the marginal costs or products, which are NaN with the response.</param>
    public static double Of(Model model, ReadOnlySpan<double> drivers, double[] marginal)
    {
        var cube = model.Cube;
        var response = Response.OfFunction(cube);
        double RangeOf(int driver) => cube.Range[response.ColumnOf(driver)];
        bool IsUpright() =>
            marginal.Where((slope, q) => slope * RangeOf(q) > model.UprightSlope * cube.ResponseRange).Any();

        double value = OrNothing(model.Value(response, drivers, marginal), cube);
        if (IsUpright())
        {
            // At the foot of such a plane a cost is sound, and the marginal costs are those on the left.
            model.Value(
                response,
                [.. drivers.ToArray().Select((driver, q) => driver - StepBack * RangeOf(q))],
                marginal
            );
            value = IsUpright() ? double.NaN : value;
        }
        if (double.IsNaN(value))
            Array.Fill(marginal, double.NaN);
        return value;
    }

    /// <summary>The same, without the slopes.</summary>
    public static double Of(Model model, ReadOnlySpan<double> drivers) =>
        Of(model, drivers, new double[drivers.Length]);
}
