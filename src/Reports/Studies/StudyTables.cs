using Sddf.Estimators.Statistics;
using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>A study's tidy tables.</summary>
internal sealed class StudyTables(IReadOnlyList<PeriodResult> periods, Panel panel)
{
    private static readonly string[] MpssColumns = ["mpss_cost", "average_cost", "range_low", "range_high", "at_limit"];
    private readonly string[] _outputs = periods[0].Outputs;

    public static string[] Quantities(IEnumerable<string> outputs) =>
        ["cost", .. outputs.Select(name => $"mc_{name}"), "mpss_cost"];

    public static IEnumerable<string> PercentileColumns(IEnumerable<string> outputs) =>
        outputs.Select(name => $"pct_{name}");

    public static IEnumerable<Cell> Percentiles(IEnumerable<int> mix) => mix.Select(level => (Cell)level);

    public IEnumerable<ResultTable> All()
    {
        yield return ByEstimator(
            "scores",
            ["radial_mse", "cost_mse", "radial_mse_se", "cost_mse_se", "out_of_range", "share_above_mpss"],
            (_, result) =>
                [
                    [
                        result.RadialMse.Mean,
                        result.CostMse.Mean,
                        result.RadialMse.StandardError,
                        result.CostMse.StandardError,
                        result.OutOfRange,
                        result.ShareAboveMpss,
                    ],
                ]
        );
        yield return ByEstimator(
            "marginal-costs",
            [.. PercentileColumns(_outputs), .. Quantities(_outputs)[..^1]],
            (_, result) =>
                result.Grid.Select(point =>
                    (Cell[])[.. Percentiles(point.Percentiles), point.Cost, .. Cell.Of(point.MarginalCosts)]
                )
        );
        yield return ByEstimator("mpss", [.. PercentileColumns(_outputs), .. MpssColumns], (_, result) =>
            result.Grid.Select(point => (Cell[])[.. Percentiles(point.Percentiles), .. Cells(point.Mpss)])
        );
        yield return ByEstimator(
            "mpss-by-ratio",
            ["first_output", "second_output", "ratio", .. MpssColumns],
            (_, result) =>
                result.Ratios.Select(point => (Cell[])[point.First, point.Second, point.Ratio, .. Cells(point.Mpss)])
        );
        yield return ByEstimator(
            "fits",
            ["fold", "slope_bound", "shrinkage", "status", "relative_gap", "max_violation", "iterations"],
            (period, result) =>
                from fit in result.Folds.Index()
                where fit.Item.Certificate is not null
                let proof = fit.Item.Certificate!.Value
                select new Cell[]
                {
                    period.Folds.Names[fit.Index],
                    fit.Item.SlopeBound,
                    fit.Item.Shrinkage,
                    proof.Status.Word(),
                    proof.RelativeGap,
                    proof.MaxViolation,
                    proof.Iterations,
                }
        );
        yield return new(
            "observations",
            ["period", "row", "id", "fold", "estimator", "direction", "cost", "predicted_cost"],
            from period in periods
            from result in period.Estimators.Select(summary => summary.Result)
            from row in Enumerable.Range(0, period.Sample.Count)
            select new Cell[]
            {
                period.Name,
                period.Rows.Rows[row],
                period.Id(row),
                period.Folds.Names[period.Folds.Of[row]],
                result.Estimator.Word(),
                result.Direction,
                period.Sample.Columns[0][row],
                result.PredictedCosts[row],
            }
        );
        yield return new(
            "significance",
            ["period", "output", "statistic", "p_value"],
            periods.SelectMany(period =>
                period.Relevance.Select(test => new Cell[] { period.Name, test.Output, test.Statistic, test.PValue })
            )
        );
        yield return new(
            "summary-statistics",
            ["period", "column", "n", "mean", "skewness", "min", "q25", "median", "q75", "max"],
            from period in periods
            from column in period.Sample.Names.Zip(period.Sample.Columns)
            let s = ColumnSummary.Of(column.Second)
            select new Cell[]
            {
                period.Name,
                column.First,
                s.Count,
                s.Mean,
                s.Skewness,
                s.Minimum,
                s.Q25,
                s.Median,
                s.Q75,
                s.Maximum,
            }
        );
        yield return ResultTable.Excluded(panel);
        if (periods[0].Lead.Result.Intervals is not null)
        {
            yield return ByEstimator(
                "intervals",
                [.. PercentileColumns(_outputs), "quantity", "estimate", "low", "high", "resamples", "degenerate"],
                (_, result) => Intervals(result)
            );
        }
        if (periods[0].Lead.Result.Efficiency is not null)
        {
            yield return ByEstimator(
                "efficiency",
                ["row", "id", "inefficiency", "excess_cost", "finding", "sigma_u", "sigma_v"],
                Efficiency
            );
        }
    }

    private static Cell[] Cells(Mpss mpss) =>
        [mpss.Cost, mpss.AverageCost, mpss.RangeLow, mpss.RangeHigh, mpss.AtLimit];

    private static IEnumerable<Cell[]> Efficiency(PeriodResult period, EstimatorResult result)
    {
        double[]? direction = period.Estimators.First(summary => ReferenceEquals(summary.Result, result)).Direction;
        return result.Efficiency is not { } split
            ? []
            : split.Scores.Select(
                (score, row) =>
                    new Cell[]
                    {
                        period.Rows.Rows[row],
                        period.Id(row),
                        score,
                        score * direction![0] * period.Sample.Cube.Range[0],
                        split.Finding.Word(),
                        split.SigmaU,
                        split.SigmaV,
                    }
            );
    }

    private IEnumerable<Cell[]> Intervals(EstimatorResult result) =>
        result.Intervals is not { } intervals
            ? []
            : from point in result.Grid.Index()
            from quantity in Quantities(_outputs).Index()
            select (Cell[])
                [
                    .. Percentiles(point.Item.Percentiles),
                    quantity.Item,
                    point.Item.Quantities()[quantity.Index],
                    intervals.Low[point.Index][quantity.Index],
                    intervals.High[point.Index][quantity.Index],
                    intervals.Resamples,
                    intervals.Degenerate,
                ];

    private ResultTable ByEstimator(
        string name,
        string[] columns,
        Func<PeriodResult, EstimatorResult, IEnumerable<Cell[]>> rows
    ) =>
        new(
            name,
            ["period", "estimator", "direction", .. columns],
            from period in periods
            from summary in period.Estimators
            from row in rows(period, summary.Result)
            select (Cell[])[period.Name, summary.Result.Estimator.Word(), summary.Result.Direction, .. row]
        );
}
