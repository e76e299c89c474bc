namespace Sddf.Estimators.Frontiers;

/// <summary>Cost as a function of outputs, both in the unit cube.</summary>
internal interface ICostFunction
{
    /// <summary>The function's graph.</summary>
    Frontier Frontier => new CostFrontier(this);

    /// <summary>The cost, positive infinity where none reaches the outputs.</summary>
    /// <param name="outputs">Where to evaluate.</param>
    /// <param name="marginal">
    /// Receives the right-hand derivatives, unless it is empty. See <see cref="DataEdge"/>.
    /// </param>
    double Cost(ReadOnlySpan<double> outputs, Span<double> marginal = default);
}
