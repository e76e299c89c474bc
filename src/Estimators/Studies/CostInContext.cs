using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators.Studies;

/// <summary>A fitted function moved by its context: along its direction, or for log errors by a factor.</summary>
/// <param name="learner">Its estimator.</param>
/// <param name="function">The function in the mean context.</param>
/// <param name="term">What the context's terms add up to.</param>
internal sealed class CostInContext(Learner learner, ICostFunction function, double term) : ICostFunction
{
    public double Cost(ReadOnlySpan<double> outputs, Span<double> marginal = default)
    {
        if (learner.Noise == Noise.Additive)
        {
            Span<double> moved = stackalloc double[outputs.Length];
            outputs.CopyTo(moved);
            Vectors.AddScaled(moved, term, learner.Direction.AsSpan(learner.Sample.Cube.Inputs));
            return function.Cost(moved, marginal) + term * learner.Direction[UnitCube.CostColumn];
        }

        double cost = function.Cost(outputs, marginal);
        foreach (ref double slope in marginal)
            slope *= Math.Exp(term);
        return Multiplied(cost, Math.Exp(term));
    }

    /// <summary>Where a point in this context would lie in the mean one.</summary>
    public double[] AtMeanContext(ReadOnlySpan<double> observed)
    {
        double[] point = observed.ToArray();
        if (learner.Noise == Noise.Additive)
            Vectors.AddScaled(point, -term, learner.Direction);
        else
            point[UnitCube.CostColumn] = Multiplied(point[UnitCube.CostColumn], Math.Exp(-term));
        return point;
    }

    private double Multiplied(double scaledCost, double factor)
    {
        var cube = learner.Sample.Cube;
        return cube.Scale(UnitCube.CostColumn, factor * cube.Unscale(UnitCube.CostColumn, scaledCost));
    }
}
