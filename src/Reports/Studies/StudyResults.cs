using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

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
