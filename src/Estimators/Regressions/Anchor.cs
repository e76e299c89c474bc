namespace Sddf.Estimators.Regressions;

/// <summary>
/// A simple cost function in the data's units: a fixed cost and a sum of terms. No coefficient is negative, so it is
/// convex, rising and never negative.
/// </summary>
internal sealed record Anchor(double FixedCost, AnchorTerm[] Terms)
{
    /// <param name="outputs">Where to evaluate.</param>
    /// <param name="marginal">Receives the right-hand derivatives, unless it is empty.</param>
    public double Cost(ReadOnlySpan<double> outputs, Span<double> marginal)
    {
        marginal.Clear();
        double cost = FixedCost;
        foreach (var term in Terms)
            cost += term.Cost(outputs, marginal);
        return cost;
    }
}
