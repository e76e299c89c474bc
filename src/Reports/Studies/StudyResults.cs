using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>What a study found in one period.</summary>
internal sealed record StudiedPeriod(Period Period, StudyOutcome Study)
{
    public IEnumerable<StudiedRow> Rows =>
        Enumerable.Range(0, Study.Sample.Count).Select(at => new StudiedRow(this, at));

    public string[] Ids => [.. Rows.Select(row => Period.Id(row.At))];

    public Entry Cost(double cost) =>
        cost > 0 && double.IsFinite(cost)
            ? Period.Words.Money(cost)
            : Entry.Missing($"no positive {Period.Terms.Response}");

    /// <param name="byKeptOutput">The marginal costs at some point.</param>
    /// <param name="output">One of all the outputs.</param>
    public Entry MarginalCost(IReadOnlyList<double> byKeptOutput, int output) =>
        Period.PlaceOf(output) switch
        {
            null => Entry.Missing($"constant {Period.Terms.Driver}"),
            { } q when Study.IsFound(byKeptOutput[q], q) => Period.Words.Money(byKeptOutput[q]),
            _ => Entry.Missing("none found"),
        };

    /// <summary>The same, over its interval.</summary>
    public Entry MarginalCost(IReadOnlyList<Interval> byKeptOutput, int output) =>
        MarginalCost([.. byKeptOutput.Select(cost => cost.Estimate)], output)
            .Over(Period.PlaceOf(output) is { } q ? byKeptOutput[q] : null, Period.Words.CompactMoney);

    /// <summary>A figure at the median of every driver, which is flagged if the data have no such mix.</summary>
    public Entry AtMedians(Entry entry) => entry.Flagged(Study.MediansAreWithinData);

    /// <summary>A row's point in the chart of average cost against size.</summary>
    public Dot PointOf(int row)
    {
        double size = Study.Units[row].ExpectedCost;
        return (size, Study.Curve.IndexOf(Study.Sample.Responses[row], size));
    }

    public Entry Scale(Mpss mpss) =>
        mpss switch
        {
            { Cost: double.NaN } => Entry.Missing("outside the data"),
            { AtLimit: true } => Entry.Missing("no optimum"),
            _ => Period.Words.Money(mpss.Cost),
        };
}

/// <summary>One row of the data, by the recommended estimator.</summary>
/// <param name="Studied">Its period.</param>
/// <param name="At">Its place there.</param>
internal sealed record StudiedRow(StudiedPeriod Studied, int At)
{
    public Period Period => Studied.Period;

    public double Cost => Unit.Observed;

    public ProducerReading Unit => Studied.Study.Units[At];

    public PanelReading History => Studied.Study.Histories[At];

    /// <summary>The share by which its cost exceeds the expected; NaN if none can be expected.</summary>
    public double Gap =>
        Unit.ExpectedCost is > 0 and < double.PositiveInfinity ? Cost / Unit.ExpectedCost - 1 : double.NaN;

    public double? FrontierEfficiency => Studied.Study.Yardstick?.Split?.Ratios?[At];

    public double? Efficiency => Studied.Study.Lead.ExcessCost?.EfficiencyOf(At);
}

/// <summary>One estimator in one period, which is a row of most tables.</summary>
internal sealed record StudyLine(Period Period, StudyOutcome Study, EstimatorOutcome Estimator)
{
    public EstimatorResult Result => Estimator.Result;

    public StudiedPeriod Studied => new(Period, Study);

    /// <summary>The folds' fits that have a certificate.</summary>
    public IEnumerable<(string Fold, FoldFit Fit, Certificate Proof)> CertifiedFits =>
        from pair in Study.FoldNames.Zip(Result.Folds)
        where pair.Second.Certificate is not null
        select (pair.First, pair.Second, pair.Second.Certificate!.Value);
}

/// <summary>What a study found in a panel.</summary>
internal sealed class StudyResults(Panel panel, IEnumerable<Period> periods, PanelOutcome outcome)
{
    public Panel Panel => panel;

    public IReadOnlyList<StudiedPeriod> Periods { get; } =
    [.. periods.Zip(outcome.Periods, (period, study) => new StudiedPeriod(period, study))];

    /// <summary>What the periods show together.</summary>
    public PanelOutcome Together => outcome;

    public string? Deflator { get; init; }

    public string? PeriodColumn { get; init; }

    /// <summary>Whether the rows have ids and periods, however few of them are linked.</summary>
    public bool IsPanel => PeriodColumn is not null && Words.IdColumn is not null;

    /// <summary>Whether enough are linked to say what lasts.</summary>
    public bool HasHistories => double.IsFinite(outcome.Persistence.Estimate);

    public bool HasShortRun => outcome.ShortRun.Share.Estimate > 0;

    public bool HasNoise => IsPanel || outcome.Noise.Setting.Given.Count > 0;

    /// <summary>Stands for all periods in what they share: the cost and the options.</summary>
    public StudyOutcome First => Periods[0].Study;

    /// <summary>The period that the findings speak of.</summary>
    public StudiedPeriod Latest => Periods[^1];

    public Vocabulary Words => Latest.Period.Words;

    public FunctionTerms Terms => Words.Terms;

    public bool HasIntervals => First.Options.Bootstrap != 0;

    public bool IsPooled => First.Options.Periods is not null;

    /// <summary>One line for each set of fits. All periods of a pooled study share the same.</summary>
    public IEnumerable<StudyLine> FittedLines =>
        IsPooled
            ? Lines.Take(First.Estimators.Count).Select(line => line with { Period = line.Period with { Name = "" } })
            : Lines;

    public string[] Outputs => Periods[0].Period.AllOutputs;

    public IEnumerable<StudyLine> Lines =>
        from each in Periods
        from estimator in each.Study.Estimators
        select new StudyLine(each.Period, each.Study, estimator);

    /// <summary>The same, with each period's recommended estimator first.</summary>
    public IEnumerable<StudyLine> LeadingLines =>
        from each in Periods
        from estimator in each.Study.LeadFirst()
        select new StudyLine(each.Period, each.Study, estimator);

    public IEnumerable<(Period Period, ColumnSummary Column)> Columns =>
        from each in Periods
        from column in each.Study.Columns
        select (each.Period, column);
}
