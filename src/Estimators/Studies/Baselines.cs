namespace Sddf.Estimators.Studies;

/// <summary>The estimators that the others are set against in one period.</summary>
/// <param name="Paper">CNLS-d along the first direction.</param>
/// <param name="Best">The one with the least cost MSE.</param>
/// <param name="Recommended">The one with the least log MSE among those that keep the shape.</param>
internal sealed record Baselines(EstimatorSummary Paper, EstimatorSummary Best, EstimatorSummary Recommended)
{
    public static Baselines Among(EstimatorSummary[] summaries, int recommended)
    {
        var best = summaries.MinBy(summary => (Failures(summary.CostErrors), summary.Result.CostMse.Mean))!;
        return new Baselines(summaries[0], best, summaries[recommended]);
    }

    /// <summary>The place of the estimator to recommend. All periods of a pooled study have the same.</summary>
    /// <param name="design">The study.</param>
    /// <param name="summaries">By estimator, and then by period.</param>
    public static int Recommend(StudyDesign design, EstimatorSummary[][] summaries)
    {
        double LogMse(int at) => summaries[at].Average(summary => summary.Result.LogMse.Mean);
        double CostMse(int at) => summaries[at].Average(summary => summary.Result.CostMse.Mean);
        IEnumerable<double> CostErrors(int at) => summaries[at].SelectMany(summary => summary.CostErrors);

        int Impossible(int at) => summaries[at].Sum(summary => Failures(summary.Result.PredictedCosts));

        // Only those are compared that have failed on the fewest rows, or predicted the fewest impossible costs.
        int[] convex = [.. Enumerable.Range(0, summaries.Length).Where(at => summaries[at][0].KeepsShape)];
        int fewest = convex.Min(Impossible);
        convex = Array.FindAll(convex, at => Impossible(at) == fewest);
        int[] withLogs = Array.FindAll(convex, at => !double.IsNaN(LogMse(at)));
        if (withLogs.Length > 0)
            return withLogs.MinBy(LogMse);

        // A few giants decide the cost MSE, so the paper's estimator gives way only to one that is clearly better.
        var producers = design.Producers.Among(design.Periods.SelectMany(period => period.Rows));
        bool IsClearlyBetter(int at) =>
            Estimate.OfSquaresLess(CostErrors(convex[0]), CostErrors(at), producers) is { Mean: > 0, IsClear: true };
        return convex.Where(IsClearlyBetter).DefaultIfEmpty(convex[0]).MinBy(CostMse);
    }

    private static int Failures(IEnumerable<double> errors) => errors.Count(error => !double.IsFinite(error));
}
