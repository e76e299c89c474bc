using Sddf.Estimators.Statistics;
using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>A study's tables as people read them.</summary>
internal sealed class StudyExhibits(IReadOnlyList<PeriodResult> periods)
{
    public Exhibit Scores =>
        ByEstimator(
            "Cross-validated error (×1000, in the unit cube; lower is better)",
            ["radial MSE", "cost MSE", "cost MSE less the best"],
            (period, summary) =>
            {
                var best = period.Estimators.MinBy(other => other.Result.CostMse.Mean)!;
                bool isBest = ReferenceEquals(best, summary);
                return
                [
                    [
                        Say.WithError(summary.Result.RadialMse, 1e3),
                        new Entry(Say.WithError(summary.Result.CostMse, 1e3), isBest ? Mark.Best : Mark.None),
                        isBest
                            ? "best"
                            : Say.WithError(Folds.PairedDifference(summary.CostErrors, best.CostErrors), 1e3),
                    ],
                ];
            }
        );

    public Exhibit Headlines =>
        ByEstimator(
            "Marginal costs and most productive scale size (MPSS) at the median of every output",
            [.. periods[0].Outputs, "MPSS"],
            (period, summary) =>
                [
                    [
                        .. summary.Result.Grid[period.Median].MarginalCosts.Select(Say.Amount),
                        Scale(period, summary.Result.Grid[period.Median].Mpss),
                    ],
                ]
        );

    public Exhibit Ratios =>
        ByEstimator(
            $"MPSS with {periods[0].Lead.Result.Ratios[0].Second} as a fixed share of "
                + $"{periods[0].Lead.Result.Ratios[0].First}",
            [.. periods[0].Lead.Result.Ratios.Select(point => Say.Percent(point.Ratio))],
            (period, summary) =>
                [
                    [.. summary.Result.Ratios.Select(point => Scale(period, point.Mpss))],
                ]
        );

    public Exhibit Certificates =>
        ByEstimator(
            "Each fold's fit and its certificate",
            ["fold", "slope bound", "shrinkage", "status", "relative gap", "worst violation"],
            (period, summary) =>
                from fit in summary.Result.Folds.Index()
                where fit.Item.Certificate is not null
                let proof = fit.Item.Certificate!.Value
                select new Entry[]
                {
                    period.Folds.Names[fit.Index],
                    fit.Item.SlopeBound is { } bound ? Say.Amount(bound) : "none",
                    Say.Amount(fit.Item.Shrinkage),
                    proof.Status.Word(),
                    Say.Tiny(proof.RelativeGap),
                    Say.Tiny(proof.MaxViolation),
                }
        );

    public Exhibit Relevance =>
        new(
            "Relevance of each output, given the others: p-values",
            1,
            ["period", .. periods[0].Outputs],
            periods.Select(period =>
                (Entry[])[period.Title, .. period.Relevance.Select(test => Say.Fixed(test.PValue, 3))]
            )
        );

    public Exhibit Statistics =>
        new(
            "Summary statistics",
            2,
            ["period", "column", "n", "mean", "skewness", "25%", "median", "75%"],
            from period in periods
            from column in period.Sample.Names.Zip(period.Sample.Columns)
            let s = ColumnSummary.Of(column.Second)
            select new Entry[]
            {
                period.Title,
                column.First,
                s.Count,
                Say.Amount(s.Mean),
                Say.Fixed(s.Skewness),
                Say.Amount(s.Q25),
                Say.Amount(s.Median),
                Say.Amount(s.Q75),
            }
        );

    public Exhibit Residuals =>
        new(
            $"The largest errors of {PeriodResult.NameOf(periods[0].Lead)} on rows that it had not seen",
            2,
            ["period", "hospital", "observed", "predicted", "difference"],
            from period in periods
            from row in Enumerable
                .Range(0, period.Sample.Count)
                .OrderByDescending(row => Math.Abs(period.Lead.CostErrors[row]))
                .Take(5)
            let observed = period.Sample.Columns[0][row]
            let predicted = period.Lead.Result.PredictedCosts[row]
            select new Entry[]
            {
                period.Title,
                period.Who(row),
                Say.Amount(observed),
                double.IsFinite(predicted) ? Say.Amount(predicted) : "out of range",
                Say.Amount(observed - predicted),
            }
        );

    public static Exhibit Excluded(Panel panel) =>
        new(
            $"Rows left out{(panel.Excluded.Length > 20 ? $": the first 20 of {panel.Excluded.Length:N0}" : "")}",
            4,
            ["row", "id", "period", "reason"],
            panel
                .Excluded.Take(20)
                .Select(row => new Entry[] { row.Row, Spelling.Short(row.Id), Spelling.Short(row.Period), row.Reason })
        );

    /// <summary>Where a fitted cost falls to zero, the last digits of the search are no figure to print.</summary>
    private static string Scale(PeriodResult period, Mpss mpss) =>
        !mpss.AtLimit
            ? Say.Amount(mpss.Cost)
            : $"{Say.Amount(mpss.Cost < 1e-6 * period.Sample.Cube.Range[0] ? 0 : mpss.Cost)} (limit)";

    private Exhibit ByEstimator(
        string caption,
        string[] columns,
        Func<PeriodResult, EstimatorSummary, IEnumerable<Entry[]>> rows
    ) =>
        new(
            caption,
            2,
            ["period", "estimator", .. columns],
            from period in periods
            from summary in period.Estimators
            from row in rows(period, summary)
            select (Entry[])[period.Title, PeriodResult.NameOf(summary), .. row]
        );
}
