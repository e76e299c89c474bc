using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>The two tables that stand open on a study's page.</summary>
internal sealed class StudySummaries(StudyResults results)
{
    private readonly Vocabulary _words = results.Words;

    /// <summary>The range of a marginal cost. One that cannot be told from zero is zero.</summary>
    public static string MarginalCosts(Sensitivity sensitivity, int output, StudyOutcome study, Vocabulary words)
    {
        var costs = sensitivity.Points.Select(point => point.MarginalCosts[output]).Where(double.IsFinite);
        return Say.Span(costs.Select(cost => study.IsFound(cost, output) ? cost : 0), words.Money);
    }

    /// <summary>Each period by its recommended estimator, which is named unless it is always the same.</summary>
    public Exhibit ByPeriod()
    {
        var exhibit = Exhibit
            .Of(
                $"Long-run {_words.Terms.Marginals}, total {_words.Terms.Response} and most productive size, "
                    + $"at the median of every {_words.Terms.Driver}",
                results.Periods
            )
            .Period(each => each.Period.Name);
        if (results.Periods.DistinctBy(each => each.Study.Lead.Name()).Count() > 1)
            exhibit.Label("estimator", each => each.Study.Lead.Name());
        return exhibit
            .Columns(results.Outputs, (each, q) => each.AtMedians(each.MarginalCost(each.Study.Lead.LongRunCosts, q)))
            .Column($"total {_words.Terms.Response}", each =>
                each.AtMedians(each.Cost(PointOf(each).Cost).Over(IntervalsOf(each)?.Cost, _words.CompactMoney))
            )
            .Column("most productive size", each =>
                each.AtMedians(each.Scale(PointOf(each).Mpss).Over(IntervalsOf(each)?.Mpss, _words.CompactMoney))
            )
            .Build();
    }

    public Exhibit Elasticities()
    {
        static Entry EntryOf(StudiedPeriod each, Interval found) =>
            each.AtMedians(new Entry(Say.Fixed(found.Estimate)).Over(found, value => Say.Fixed(value)));
        return Exhibit
            .Of($"Elasticities and returns to scale, at the median of every {_words.Terms.Driver}", results.Periods)
            .Period(each => each.Period.Name)
            .Columns(results.Outputs, (each, q) =>
                each.Period.PlaceOf(q) is { } place
                    ? EntryOf(each, each.Study.Lead.Elasticities.ByDriver[place])
                    : Say.Dash
            )
            .Column("returns to scale", each => EntryOf(each, each.Study.Lead.Elasticities.ReturnsToScale))
            .Build(whyMissing: "the column is constant, or the fit gives no such figure there");
    }

    public Exhibit Sensitivities()
    {
        var (period, study) = results.Latest;
        var names = StudyTerms.InWords(period);
        var exhibit = Exhibit
            .Of(MergedWarning.Dated(period.Name, "How much the two choices move the figures"), names.InOrder().Index())
            .Label("figure", figure => figure.Item);
        void Add(string heading, Entry[] entries) => exhibit.Column(heading, figure => entries[figure.Index]);

        Add("recommended", Recommended().Select(results.Latest.AtMedians).InOrder());
        if (study.DirectionSensitivity is { } directions)
            Add("CNLS-d, over directions", Spans(directions).InOrder());
        if (study.EstimatorSensitivity is { } estimators)
            Add("over estimators", Spans(estimators).InOrder());
        return exhibit.Build(whyMissing: "none of them has such a figure within the data");
    }

    private static GridPoint PointOf(StudiedPeriod studied) => studied.Study.Lead.AtMedians;

    private static Figures<Interval>? IntervalsOf(StudiedPeriod studied) => studied.Study.Lead.IntervalsAtMedians;

    private Figures<Entry> Recommended()
    {
        var latest = results.Latest;
        var point = PointOf(latest);
        var kept = Enumerable.Range(0, results.Outputs.Length).Where(q => latest.Period.PlaceOf(q) is not null);
        Entry[] marginalCosts = [.. kept.Select(output => latest.MarginalCost(point.MarginalCosts, output))];
        return new(latest.Cost(point.Cost), marginalCosts, latest.Scale(point.Mpss));
    }

    private Figures<Entry> Spans(Sensitivity sensitivity)
    {
        var study = results.Latest.Study;
        var costs = sensitivity.Points.Select(point => point.Cost).Where(cost => cost > 0);
        var marginalCosts = study.Sample.DriverNames.Select(
            (_, q) => new Entry(MarginalCosts(sensitivity, q, study, _words))
        );
        return new(Say.Span(costs, _words.Money), [.. marginalCosts], Say.Span(sensitivity.Optima, _words.Money));
    }
}
