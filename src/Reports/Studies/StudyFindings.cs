using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>What a period's results mean, in sentences.</summary>
internal static class StudyFindings
{
    public static IEnumerable<string> Of(PeriodResult period)
    {
        var lead = period.Lead.Result;
        var point = lead.Grid[period.Median];
        string Interval(int quantity) =>
            lead.Intervals is { } found
                ? " (90% interval "
                    + $"{Say.Span([found.Low[period.Median][quantity], found.High[period.Median][quantity]])})"
                : "";
        yield return $"A hospital with the median of every output is expected to cost {Say.Amount(point.Cost)}{Interval(0)}. One more unit adds "
            + $"{Say.List(period.Outputs.Select((name, q) => $"{Say.Amount(point.MarginalCosts[q])} for {name}{Interval(q + 1)}"))}.";

        var mpss = point.Mpss;
        yield return !double.IsFinite(mpss.Cost)
            ? "No most productive scale can be given for that mix of outputs, "
                + "since no size of it lies within the data at a positive cost."
        : mpss.AtLimit
            ? "For that mix of outputs, average cost is lowest at an end of the observed sizes, "
                + $"a cost of {Say.Amount(mpss.Cost)}. That is a limit of the data, not an optimum."
        : "For that mix of outputs, the most productive scale is a cost of "
            + $"{Say.Amount(mpss.Cost)}{Interval(period.Outputs.Length + 1)}. "
            + $"Average cost stays within 1% of its best from {Say.Amount(mpss.RangeLow)} to "
            + $"{Say.Amount(mpss.RangeHigh)}.";
        yield return $"{Say.Percent(lead.ShareAboveMpss)} of the {period.Sample.Count:N0} hospitals are above the most productive scale for their own mix of outputs.";

        GridPoint[] all = [.. period.Directions.Select(summary => summary.Result.Grid[period.Median])];
        if (all.Length > 1)
        {
            double Swing(Func<GridPoint, double> figure) =>
                (all.Max(figure) - all.Min(figure)) / (all.Max(figure) + 1e-300);
            int most = Enumerable.Range(0, period.Outputs.Length).MaxBy(q => Swing(other => other.MarginalCosts[q]));
            double swing = double.MaxNumber(Swing(other => other.MarginalCosts[most]), Swing(other => other.Mpss.Cost));
            yield return $"The direction matters {(swing < 0.1 ? "little" : swing < 0.3 ? "somewhat" : "a good deal")}. Over the {all.Length} tried, the marginal cost that moves most, that of {period.Outputs[most]}, is "
                + $"{Say.Span(all.Select(other => other.MarginalCosts[most]))}, "
                + $"and the most productive scale is {Say.Span(all.Select(other => other.Mpss.Cost))}.";
        }
        var rivals = period.Estimators.Skip(1).OrderBy(summary => summary.Result.CostMse.Mean);
        foreach (
            var rival in rivals.Where((summary, rank) => rank == 0 || summary.Result.Estimator == CostEstimator.Linear)
        )
        {
            yield return Comparison(period.Lead, rival);
        }
        if (period.Relevance.Length > 0)
        {
            string[] idle = [.. period.Relevance.Where(test => test.PValue > 0.05).Select(test => test.Output)];
            yield return idle.Length == 0
                ? "Every output adds to the explanation of cost, at the 5% level."
                : "Given the other outputs, the data do not show at the 5% level that cost depends on "
                    + $"{Say.List(idle)}.";
        }
        if (lead.Efficiency is { } split)
        {
            yield return split.Finding == EfficiencyFinding.WrongSkew
                ? Fits.FitReport.Doubt(split)!
                : "Inefficiency accounts for about "
                    + $"{Say.Amount(split.Mean * period.Lead.Direction![0] * period.Sample.Cube.Range[0])} of the "
                    + "average hospital's cost. See efficiency.csv.";
        }
    }

    private static string Comparison(EstimatorSummary lead, EstimatorSummary rival)
    {
        var excess = Folds.PairedDifference(lead.CostErrors, rival.CostErrors);
        string other = rival.Result.Estimator switch
        {
            CostEstimator.Linear => "a straight line",
            CostEstimator.CnlsD => PeriodResult.NameOf(rival),
            var estimator => $"the {estimator.Word()} estimator",
        };
        return $"On hospitals that the fit had not seen, {other} predicts cost {(rival.Result.CostMse.Mean < lead.Result.CostMse.Mean ? "better" : "no better")} than {PeriodResult.NameOf(lead)}: "
            + $"cost MSE ×1000 of {Say.Fixed(1e3 * rival.Result.CostMse.Mean)} against "
            + $"{Say.Fixed(1e3 * lead.Result.CostMse.Mean)}. "
            + $"The paired difference is {Say.WithError(excess with { Mean = Math.Abs(excess.Mean) }, 1e3)}, "
            + $"which is {(excess.IsClear ? "more than" : "within")} two standard errors.";
    }
}
