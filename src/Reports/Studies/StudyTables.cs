using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>A study's tidy tables.</summary>
internal sealed class StudyTables(StudyResults results)
{
    private readonly string[] _outputs = results.Outputs;
    private readonly FunctionTerms _terms = results.Terms;

    public IEnumerable<ResultTable> All()
    {
        yield return Scores();
        yield return MarginalCosts();
        yield return WithMpss(ByGridPoint("mpss"), cell => cell.Point.Mpss)
            .Column("flag", row => row.Item.Flag)
            .Build();
        yield return MpssByRatio();
        yield return Fits();
        yield return Observations();
        yield return new ProducerTable(results).Build();
        yield return Significance();
        yield return SummaryStatistics();
        yield return ResultTable.Excluded(results.Panel);
        if (results.First.Options.Bootstrap != 0)
            yield return Intervals();
        if (results.First.Options.Efficiency is not null)
            yield return Efficiency();
        if (results.First.Options.Context.Count > 0)
            yield return Effects();
    }

    private TableBuilder<(StudyLine Line, T Item)> WithMpss<T>(
        TableBuilder<(StudyLine Line, T Item)> table,
        Func<T, Mpss> mpss
    ) =>
        table
            .Column($"mpss_{_terms.Response}", row => mpss(row.Item).Cost)
            .Column($"average_{_terms.Amount}", row => mpss(row.Item).AverageCost)
            .Column("range_low", row => mpss(row.Item).RangeLow)
            .Column("range_high", row => mpss(row.Item).RangeHigh)
            .Column("at_limit", row => mpss(row.Item).AtLimit);

    private static IEnumerable<GridCell> GridOf(StudyLine line) =>
        line.Result.Grid.Zip(line.Study.GridIsWithinData, (point, isWithin) =>
            new GridCell(point, Standings.OfCost(point.Cost, isWithin).Flag())
        );

    private static IEnumerable<RatioCell> RatiosOf(StudyLine line) =>
        line.Result.Ratios.Zip(line.Estimator.RatioIsWithinData, (point, isWithin) =>
            new RatioCell(point, Standings.OfCost(point.Mpss.Cost, isWithin).Flag())
        );

    private ResultTable Scores() =>
        ByEstimator("scores", line => new[] { line.Result })
            .Column("radial_mse", row => row.Item.RadialMse.Mean)
            .Column($"{_terms.Response}_mse", row => row.Item.CostMse.Mean)
            .Column("radial_mse_se", row => row.Item.RadialMse.StandardError)
            .Column($"{_terms.Response}_mse_se", row => row.Item.CostMse.StandardError)
            .Column("out_of_range", row => row.Item.OutOfRange)
            .Column("share_above_mpss", row => row.Item.ShareAboveMpss)
            .Column("log_mse", row => row.Item.LogMse.Mean)
            .Column("log_mse_se", row => row.Item.LogMse.StandardError)
            .Column("non_positive", row => row.Line.Estimator.NonPositive)
            .Column($"negative_{_terms.SlopePrefix}share", row => row.Item.ShareWithNegativeMarginalCost)
            .Column("recommended", row => row.Line.Estimator.IsRecommended)
            .Build();

    private ResultTable MarginalCosts() =>
        ByGridPoint($"marginal-{_terms.Amount}s")
            .Column(_terms.Response, row => row.Item.Point.Cost)
            .Columns(_terms.SlopePrefix, _outputs, (row, q) =>
                row.Line.Period.OfOutput(row.Item.Point.MarginalCosts, q)
            )
            .Column("flag", row => row.Item.Flag)
            .Build();

    private ResultTable MpssByRatio()
    {
        var table = ByEstimator("mpss-by-ratio", RatiosOf)
            .Column($"first_{_terms.Driver}", row => row.Item.Point.First)
            .Column($"second_{_terms.Driver}", row => row.Item.Point.Second)
            .Column("ratio", row => row.Item.Point.Ratio);
        return WithMpss(table, cell => cell.Point.Mpss).Column("flag", row => row.Item.Flag).Build();
    }

    private ResultTable Fits() =>
        ByEstimator("fits", line => line.CertifiedFits)
            .Column("fold", row => row.Item.Fold)
            .Column("slope_bound", row => row.Item.Fit.SlopeBound)
            .Column("shrinkage", row => row.Item.Fit.Shrinkage)
            .Column("status", row => row.Item.Proof.Status.Word())
            .Column("relative_gap", row => row.Item.Proof.RelativeGap)
            .Column("max_violation", row => row.Item.Proof.MaxViolation)
            .Column("iterations", row => row.Item.Proof.Iterations)
            .Build();

    private ResultTable Observations()
    {
        var rows =
            from line in results.Lines
            from at in line.Study.Sample.Rows
            select (line.Period, line.Study, line.Result, At: at);
        return ResultTable
            .Of("observations", rows)
            .Column("period", row => row.Period.Name)
            .Column("row", row => row.Period.Number(row.At))
            .Column("id", row => row.Period.Id(row.At))
            .Column("fold", row => row.Study.FoldOfRow[row.At])
            .Column("estimator", row => row.Result.Estimator.Name)
            .Column("direction", row => row.Result.Direction)
            .Column(_terms.Response, row => row.Study.Sample.Responses[row.At])
            .Column($"predicted_{_terms.Response}", row => row.Result.PredictedCosts[row.At])
            .Column("flag", row =>
                Standings.OfCost(row.Result.PredictedCosts[row.At], row.Study.RowIsWithinData[row.At]).Flag()
            )
            .Build();
    }

    private ResultTable Effects() =>
        ByEstimator("effects", line => line.Result.Context, results.FittedLines)
            .Column("name", row => row.Item.Name)
            .Column("estimate", row => row.Item.Coefficient)
            .Column("se", row => row.Item.StandardError)
            .Column("on", row =>
                row.Line.Estimator.Noise == Noise.Proportional ? $"log_{_terms.Response}" : _terms.Response
            )
            .Column("low", row => row.Item.Low)
            .Column("high", row => row.Item.High)
            .Column("p_value", row => row.Item.PValue)
            .Column("joint_p_value", row => row.Item.JointPValue)
            .Build();

    private ResultTable Significance()
    {
        var rows = from each in results.Periods from test in each.Study.Relevance select (each.Period, Test: test);
        return ResultTable
            .Of("significance", rows)
            .Column("period", row => row.Period.Name)
            .Column(_terms.Driver, row => row.Test.Output)
            .Column("statistic", row => row.Test.Statistic)
            .Column("p_value", row => row.Test.PValue)
            .Column("log_statistic", row => row.Test.LogStatistic)
            .Column("log_p_value", row => row.Test.LogPValue)
            .Build();
    }

    private ResultTable SummaryStatistics() =>
        ResultTable
            .Of("summary-statistics", results.Columns)
            .Column("period", row => row.Period.Name)
            .Column("column", row => row.Column.Name)
            .Column("n", row => row.Column.Count)
            .Column("mean", row => row.Column.Mean)
            .Column("skewness", row => row.Column.Skewness)
            .Column("min", row => row.Column.Minimum)
            .Column("q25", row => row.Column.Q25)
            .Column("median", row => row.Column.Median)
            .Column("q75", row => row.Column.Q75)
            .Column("max", row => row.Column.Maximum)
            .Build();

    private ResultTable Intervals() =>
        ByEstimator("intervals", line =>
                from cell in GridOf(line).Index()
                from figure in line.Result.IntervalsAt(cell.Index)?.Named(line.Period) ?? []
                select (cell.Item.Point, cell.Item.Flag, figure.Quantity, Interval: figure.Value)
            )
            .Columns("pct_", _outputs, (row, q) => row.Line.Period.OfOutput(row.Item.Point.Percentiles, q))
            .Column("quantity", row => row.Item.Quantity)
            .Column("estimate", row => row.Item.Interval.Estimate)
            .Column("low", row => row.Item.Interval.Low)
            .Column("high", row => row.Item.Interval.High)
            .Column("resamples", row => row.Line.Result.Intervals?.Resamples)
            .Column("degenerate", row => row.Line.Result.Intervals?.Degenerate)
            .Column("flag", row => row.Item.Flag)
            .Build();

    private ResultTable Efficiency() =>
        ResultTable
            .Of(
                "efficiency",
                from period in results.Periods
                from split in EfficiencyLine.In(period)
                from at in Enumerable.Range(0, split.Split.Scores.Count)
                select (Line: split, At: at)
            )
            .Column("period", row => row.Line.Period.Name)
            .Column("estimator", row => row.Line.Estimator)
            .Column("direction", row => row.Line.Direction)
            .Column("row", row => row.Line.Period.Number(row.At))
            .Column("id", row => row.Line.Period.Id(row.At))
            .Column("inefficiency", row => row.Line.Split.Scores[row.At])
            .Column("excess_cost", row => _terms.IsProduction ? null : row.Line.Excess?.ByRow[row.At])
            .Column("finding", row => row.Line.Split.Finding.Word())
            .Column("sigma_u", row => row.Line.Split.SigmaU)
            .Column("sigma_v", row => row.Line.Split.SigmaV)
            .Column("efficiency", row => row.Line.Excess?.EfficiencyOf(row.At))
            .Column("flag", row =>
                Standings.Of(row.Line.Excess?.ByRow[row.At] is not double.NaN, isWithinData: true).Flag()
            )
            .Column("rank_correlation_with_sfa", row => row.Line.RankCorrelation)
            .Build();

    private TableBuilder<(StudyLine Line, GridCell Item)> ByGridPoint(string name) =>
        ByEstimator(name, GridOf)
            .Columns("pct_", _outputs, (row, q) => row.Line.Period.OfOutput(row.Item.Point.Percentiles, q));

    /// <summary>Starts a table that has a row for each item of each period's estimators.</summary>
    private TableBuilder<(StudyLine Line, T Item)> ByEstimator<T>(
        string name,
        Func<StudyLine, IEnumerable<T>> items,
        IEnumerable<StudyLine>? lines = null
    ) =>
        ResultTable
            .Of(name, (lines ?? results.Lines).SelectMany(items, (line, item) => (Line: line, Item: item)))
            .Column("period", row => row.Line.Period.Name)
            .Column("estimator", row => row.Line.Result.Estimator.Name)
            .Column("direction", row => row.Line.Result.Direction);

    private sealed record GridCell(GridPoint Point, Cell Flag);

    private sealed record RatioCell(RatioPoint Point, Cell Flag);
}
