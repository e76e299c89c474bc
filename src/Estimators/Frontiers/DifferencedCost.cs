namespace Sddf.Estimators.Frontiers;

/// <summary>
/// A cost function whose derivatives are taken by a small step: to the right, or at the data's edge to the left.
/// </summary>
internal abstract class DifferencedCost : ICostFunction
{
    /// <summary>Near the root of the rounding error, where that and the curvature cost about as many digits.</summary>
    private const double Step = 1e-7;

    public double Cost(ReadOnlySpan<double> outputs, Span<double> marginal = default)
    {
        double cost = Value(outputs);
        Span<double> moved = stackalloc double[outputs.Length];
        for (int q = 0; q < marginal.Length; q++)
        {
            outputs.CopyTo(moved);
            double step = DataEdge.IsGreatest(outputs[q]) ? -Step : Step;
            moved[q] += step;
            marginal[q] = (Value(moved) - cost) / step;
        }
        return cost;
    }

    protected abstract double Value(ReadOnlySpan<double> outputs);
}
