namespace Sddf.Estimators.Models;

/// <summary>Reads a cost function, and withholds what cannot be.</summary>
internal static class PossibleCost
{
    /// <summary>The share of each output's range by which a reading steps back from a kink.</summary>
    private const double StepBack = 1e-7;

    /// <summary>NaN in place of a cost of zero or less, where every observed cost is positive.</summary>
    public static double OrNothing(double cost, UnitCube cube) =>
        cost <= 0 && cube.Minimum[UnitCube.CostColumn] > 0 ? double.NaN : cost;

    /// <summary>
    /// The cost of some outputs. It is also NaN on a plane that is all but upright, where any cost would fit.
    /// </summary>
    /// <param name="model">A cost function.</param>
    /// <param name="outputs">In the data's units.</param>
    /// <param name="marginal">Receives the marginal costs, which are NaN with the cost.</param>
    public static double Of(Model model, ReadOnlySpan<double> outputs, double[] marginal)
    {
        var cube = model.Cube;
        var response = new Response(cube, UnitCube.CostColumn);
        bool IsUpright() =>
            marginal
                .Where((slope, q) => slope * cube.Range[cube.ColumnOf(q)] > model.UprightSlope * cube.CostRange)
                .Any();

        double cost = OrNothing(model.Value(response, outputs, marginal), cube);
        if (IsUpright())
        {
            // At the foot of such a plane the cost is sound, and the marginal costs are those on the left.
            model.Value(
                response,
                [.. outputs.ToArray().Select((y, q) => y - StepBack * cube.Range[cube.ColumnOf(q)])],
                marginal
            );
            cost = IsUpright() ? double.NaN : cost;
        }
        if (double.IsNaN(cost))
            Array.Fill(marginal, double.NaN);
        return cost;
    }

    /// <summary>The same, without the marginal costs.</summary>
    public static double Of(Model model, ReadOnlySpan<double> outputs) =>
        Of(model, outputs, new double[outputs.Length]);
}
