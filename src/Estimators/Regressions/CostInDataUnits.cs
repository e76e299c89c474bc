using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators.Regressions;

/// <summary>A cost function that depends on where zero is, and so is worked out in the data's units.</summary>
internal abstract class CostInDataUnits(UnitCube cube) : ICostFunction
{
    protected UnitCube Cube => cube;

    public double Cost(ReadOnlySpan<double> outputs, Span<double> marginal = default)
    {
        Span<double> unscaled = stackalloc double[outputs.Length];
        for (int q = 0; q < outputs.Length; q++)
            unscaled[q] = cube.Unscale(cube.ColumnOf(q), outputs[q]);

        double cost = Value(unscaled, marginal);
        for (int q = 0; q < marginal.Length; q++)
            marginal[q] *= cube.Range[cube.ColumnOf(q)] / cube.CostRange;
        return cube.Scale(UnitCube.CostColumn, cost);
    }

    protected abstract double Value(ReadOnlySpan<double> outputs, Span<double> marginal);
}

/// <summary>An anchor, in the unit cube.</summary>
internal sealed class AnchorCost(UnitCube cube, Anchor anchor) : CostInDataUnits(cube)
{
    protected override double Value(ReadOnlySpan<double> outputs, Span<double> marginal) =>
        anchor.Cost(outputs, marginal);
}
