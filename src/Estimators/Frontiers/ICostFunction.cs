namespace Sddf.Estimators.Frontiers;

/// <summary>Cost as a function of outputs, both in the unit cube.</summary>
internal interface ICostFunction
{
    /// <summary>The cost, positive infinity where none reaches the outputs.</summary>
    /// <param name="outputs">Where to evaluate.</param>
    /// <param name="marginal">Receives the right-hand derivatives, unless it is empty.</param>
    double Cost(ReadOnlySpan<double> outputs, Span<double> marginal = default);
}

/// <summary>A cost function whose derivatives are taken by a small step to the right.</summary>
internal abstract class DifferencedCost : ICostFunction
{
    private const double Step = 1e-7;

    public double Cost(ReadOnlySpan<double> outputs, Span<double> marginal = default)
    {
        double cost = Value(outputs);
        Span<double> moved = stackalloc double[outputs.Length];
        for (int q = 0; q < marginal.Length; q++)
        {
            outputs.CopyTo(moved);
            moved[q] += Step;
            marginal[q] = (Value(moved) - cost) / Step;
        }
        return cost;
    }

    protected abstract double Value(ReadOnlySpan<double> outputs);
}

/// <summary>The cost function of any frontier with one input.</summary>
internal sealed class FrontierCost(Frontier frontier) : DifferencedCost
{
    protected override double Value(ReadOnlySpan<double> outputs)
    {
        Span<double> point = stackalloc double[outputs.Length + 1];
        Span<double> ray = stackalloc double[outputs.Length + 1];
        Vectors.AddScaled(point[1..], -1, outputs);
        ray[0] = 1;
        return -frontier.Distance(point, ray);
    }
}
