using Sddf.Estimators.Panels;

namespace Sddf.Reports.Studies;

/// <summary>What a study's periods show together, as people read it.</summary>
internal sealed class PanelExhibits(StudyResults results)
{
    private const int ListedAtEachEnd = 5;

    private readonly double _level = results.First.Options.Level;

    /// <summary>A producer's persistent gap as a share of its expected cost, over its interval.</summary>
    public static Entry GapOf(StudiedRow row, double level)
    {
        var (gap, low, high) = row.History.PersistentGap.IntervalAt(level);
        static string Share(double log) => Say.Change(double.ExpM1(log));
        return double.IsNaN(gap)
            ? Entry.Missing($"no expected {row.Period.Terms.Response}")
            : new(Share(gap), Below: Say.Span([low, high], Share));
    }

    public Exhibit Extremes()
    {
        StudiedRow[] ranked =
        [
            .. results.Latest.Rows.Where(row => row.History.Rank is not null).OrderBy(row => row.History.Rank),
        ];
        var table = Exhibit
            .Of(
                $"The lowest and highest persistent gaps in {results.Latest.Period.Title}, "
                    + $"with {Say.Level(_level)} intervals",
                ranked.Take(ListedAtEachEnd).Union(ranked.TakeLast(ListedAtEachEnd))
            )
            .Label(results.Words.Unit, row => results.Words.TitleOf(row.Period.Rows, row.At))
            .Column("rank", row => row.History.Rank!.Value)
            .Column(results.Terms.Response, row => results.Words.Money(row.Cost))
            .Column("persistent gap", row => GapOf(row, _level));
        if (results.Together.Efficiency is { FindsPersistent: true })
            table.Column("persistent efficiency", row => Percentage(row.History.PersistentEfficiency));
        return table.Build();
    }

    public Exhibit ShortRunCosts() =>
        Exhibit
            .Of($"Short-run {results.Terms.Marginals}, at the median of every {results.Terms.Driver}", results.Periods)
            .Period(each => each.Period.Name)
            .Columns(results.Outputs, (each, q) =>
                each.AtMedians(each.MarginalCost(results.Together.ShortRunCostsAtMedians(each.Study), q))
            )
            .Build();

    public Exhibit Noise()
    {
        string Treatment(ColumnNoise noise) =>
            results.Together.CorrectedOutputs.Contains(noise.Column) ? "corrected" : "as observed";
        return Exhibit
            .Of($"Noise, with {Say.Level(_level)} intervals", results.Together.Noise.Columns)
            .Label("column", noise => noise.Column)
            .Label("fitted", noise => Treatment(noise))
            .Column("noise", noise =>
                noise.Deviation.Estimate == 0
                    ? Percentage(noise.Deviation) with
                    {
                        Text = "none found",
                    }
                    : Percentage(noise.Deviation)
            )
            .Build(whyMissing: "too few rows are linked to measure it");
    }

    private static Entry Percentage(Interval share) =>
        new(
            Say.Percent(share.Estimate),
            Below: double.IsNaN(share.Low) ? null : Say.Span([share.Low, share.High], value => Say.Percent(value))
        );
}
