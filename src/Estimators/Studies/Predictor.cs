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
        return Array.ConvertAll(rows, row => frontier.RadialDistance(AtMeanContext(row), centre));
    }

    /// <summary>A row's expected cost and, unless the span is empty, its marginal costs, in the data's units.</summary>
    public double Cost(int row, Span<double> marginal)
    {
        double cost = Cube.Unscale(UnitCube.CostColumn, ScaledCost(row, marginal));
        for (int q = 0; q < marginal.Length; q++)
            marginal[q] = Cube.UnscaleMarginalCost(q, marginal[q]);
        return cost;
    }

    private double ScaledCost(int row, Span<double> marginal)
    {
        double term = ContextTerm(row);
        double cost = _function.Cost(Vectors.Scaled(AtMeanContext(row).AsSpan(Cube.Inputs), -1), marginal);
        if (learner.Noise == Noise.Additive)
            return cost + term * learner.Direction[UnitCube.CostColumn];

        foreach (ref double slope in marginal)
            slope *= Math.Exp(term);
        return Multiplied(cost, Math.Exp(term));
    }

    /// <summary>Where a row's point would lie in the mean context.</summary>
    private double[] AtMeanContext(int row)
    {
        double term = ContextTerm(row);
        double[] point = _sample.Point(row).ToArray();
        if (learner.Noise == Noise.Additive)
            Vectors.AddScaled(point, -term, learner.Direction);
        else
            point[UnitCube.CostColumn] = Multiplied(point[UnitCube.CostColumn], Math.Exp(-term));
        return point;
    }

    private double ContextTerm(int row) => learner.Design.ContextTerm(trained.Context, row);

    private double Multiplied(double scaledCost, double factor) =>
        Cube.Scale(UnitCube.CostColumn, factor * Cube.Unscale(UnitCube.CostColumn, scaledCost));
}
