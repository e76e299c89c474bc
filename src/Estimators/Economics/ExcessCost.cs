namespace Sddf.Estimators.Economics;

/// <summary>What inefficiency comes to in cost.</summary>
/// <param name="Costs">Each row's observed cost.</param>
/// <param name="ByRow">The part of it that inefficiency accounts for, in the data's units.</param>
/// <param name="Mean">That part for the average row.</param>
internal sealed record ExcessCost(IReadOnlyList<double> Costs, IReadOnlyList<double> ByRow, double Mean)
{
    /// <summary>The rows that would cost nothing, or less, without it. Only additive noise gives any.</summary>
    public int Impossible => Costs.Where((cost, row) => ByRow[row] > 0 && ByRow[row] >= cost).Count();

    /// <param name="split">The scores.</param>
    /// <param name="sample">A sample whose first column is the cost.</param>
    /// <param name="direction">In the unit cube, at the length of one unit of the scores.</param>
    public static ExcessCost Of(Efficiency split, Sample sample, double[] direction)
    {
        if (split.Ratios is { } ratios)
        {
            double[] excess = [.. sample.Costs.Zip(ratios, (cost, ratio) => cost * (1 - ratio))];
            return new ExcessCost(sample.Costs, excess, excess.Average());
        }

        double InCost(double distance) => distance * direction[UnitCube.CostColumn] * sample.Cube.CostRange;
        return new ExcessCost(sample.Costs, [.. split.Scores.Select(InCost)], InCost(split.Mean));
    }

    /// <summary>The share of a row's cost that an efficient producer would have; NaN where there is none.</summary>
    public double EfficiencyOf(int row) => ByRow[row] < Costs[row] ? 1 - ByRow[row] / Costs[row] : double.NaN;
}
