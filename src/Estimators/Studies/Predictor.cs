using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators.Studies;

/// <summary>One fit, as it bears on any of the sample's rows, each in its own context.</summary>
internal sealed class Predictor(Learner learner, Trained trained, int[] training)
{
    private readonly Sample _sample = learner.Sample;
    private readonly ICostFunction _function = learner.CostOf(trained, training);
    private readonly double _leastCost = LeastCost(learner.Sample, training);

    private UnitCube Cube => _sample.Cube;

    /// <summary>Half the least cost of the rows that were fitted. A log error counts no prediction as less.</summary>
    public static double LeastCost(Sample sample, int[] training) => training.Min(row => sample.Costs[row]) / 2;

    /// <summary>Observed less predicted cost, in the unit cube.</summary>
    public double[] CostErrors(int[] rows) =>
        Array.ConvertAll(rows, row => _sample.Point(row)[UnitCube.CostColumn] - ScaledCost(row, marginal: []));

    /// <summary><c>ln(observed/predicted)</c>; all NaN if the sample has a cost of zero or less.</summary>
    public double[] LogErrors(int[] rows)
    {
        if (Cube.Minimum[UnitCube.CostColumn] <= 0)
            return Array.ConvertAll(rows, _ => double.NaN);
        return Array.ConvertAll(rows, row => Math.Log(_sample.Costs[row] / Math.Max(_leastCost, Cost(row, []))));
    }

    /// <summary>Distances along the line to the point of greatest cost and least outputs.</summary>
    public double[] RadialDistances(int[] rows)
    {
        var frontier = _function.Frontier;
        double[] centre = [1, .. new double[Cube.Outputs]];
        return Array.ConvertAll(rows, row =>
            frontier.RadialDistance(InContextOf(row).AtMeanContext(_sample.Point(row)), centre)
        );
    }

    /// <summary>A row's expected cost and, unless the span is empty, its marginal costs, in the data's units.</summary>
    public double Cost(int row, Span<double> marginal)
    {
        double cost = Cube.Unscale(UnitCube.CostColumn, ScaledCost(row, marginal));
        for (int q = 0; q < marginal.Length; q++)
            marginal[q] = Cube.UnscaleMarginalCost(q, marginal[q]);
        return cost;
    }

    private double ScaledCost(int row, Span<double> marginal) =>
        InContextOf(row).Cost(Vectors.Scaled(_sample.Point(row)[Cube.Inputs..], -1), marginal);

    private CostInContext InContextOf(int row) =>
        new(learner, _function, learner.Design.ContextTerm(trained.Context, row));
}
