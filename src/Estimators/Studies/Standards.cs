namespace Sddf.Estimators.Studies;

/// <summary>The estimators that the others are set against.</summary>
/// <param name="Paper">CNLS-d along the first direction.</param>
/// <param name="Best">The one with the least cost MSE.</param>
/// <param name="Recommended">The one with the least log MSE among those that keep the shape.</param>
internal sealed record Standards(EstimatorSummary Paper, EstimatorSummary Best, EstimatorSummary Recommended)
{
    public static Standards Among(EstimatorSummary[] summaries)
    {
        EstimatorSummary[] convex = [.. summaries.Where(summary => summary.KeepsShape)];
        var recommended = convex
            .Where(summary => !double.IsNaN(summary.Result.LogMse.Mean))
            .MinBy(summary => summary.Result.LogMse.Mean);
        var best = summaries.MinBy(summary =>
            (double.IsNaN(summary.Result.CostMse.Mean), summary.Result.CostMse.Mean)
        )!;
        return new Standards(summaries[0], best, recommended ?? ByCostMse(convex));
    }

    /// <summary>
    /// For data with no logarithm. A few giants decide the cost MSE, so the paper's estimator gives way only to one
    /// that is clearly better.
    /// </summary>
    private static EstimatorSummary ByCostMse(EstimatorSummary[] convex)
    {
        bool IsClearlyBetter(EstimatorSummary other) =>
            Estimate.OfSquaresLess(convex[0].CostErrors, other.CostErrors) is { Mean: > 0, IsClear: true };
        return convex.Where(IsClearlyBetter).MinBy(summary => summary.Result.CostMse.Mean) ?? convex[0];
    }
}
