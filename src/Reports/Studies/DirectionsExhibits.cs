using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>The tables and charts of a search over directions, as people read them.</summary>
internal sealed class DirectionsExhibits(SearchResults results)
{
    public static bool IsMedianRule(DirectionScore score) => score.Name == Direction.Median.Name;

    public Exhibit Ranks()
    {
        static string Mse(Estimate mse) => Say.WithError(mse, StudyTerms.MseScale);

        var rows = results.Ranks.Where(row => row.Rank == 1 || row.Score.Name is not null);
        return Exhibit
            .Of("The best direction and the named ones (radial MSE ×1000)", rows)
            .Period(row => row.Period.Name)
            .Label("direction", row => row.Score.Name ?? "best")
            .Column("rank", row => row.Rank)
            .Column("radial MSE", row => new Entry(Mse(row.Score.RadialMse), MarkOf(row.Rank, row.Score)))
            .Column("less the best", row => Mse(row.Score.Excess))
            .Columns(results.Names, (row, c) => Say.Fixed(row.Period.OfVariable(row.Score.Components, c)))
            .Build(whyMissing: "the column is constant in that period, or no row is in range");
    }

    public Exhibit Bands()
    {
        var rows =
            from each in results.Periods.Reverse()
            let names = StudyTerms.InWords(each.Period)
            let bands = each.Search.AtMedians().Intervals()
            let sizes = new Figures<bool>(false, [.. names.MarginalCosts.Select(_ => false)], Mpss: true)
            from figure in names.InOrder().Zip(bands.InOrder(), sizes.InOrder())
            select new Band(each, figure.First, figure.Second, IsSize: figure.Third);
        return Exhibit
            .Of(
                $"At the median of every {results.Terms.Driver}, over the directions that are as good as the best",
                rows
            )
            .Period(band => band.Searched.Period.Name)
            .Label("figure", band => band.Name)
            .Column("best direction", band => band.EntryOf(band.Span.Estimate))
            .Column("lowest", band => band.EntryOf(band.Span.Low))
            .Column("highest", band => band.EntryOf(band.Span.High))
            .Build(whyMissing: "the fit gives no such figure within the data");
    }

    public Chart Scatter(SearchedPeriod searched)
    {
        Dot[] Points(Func<DirectionScore, bool> chosen) =>
            [
                .. from score in searched.Search.Scores
                where chosen(score)
                select new Dot(score.Components[UnitCube.CostColumn], StudyTerms.MseScale * score.RadialMse.Mean),
            ];

        return new Chart(
            "directions",
            $"{searched.Period.Title}: every direction tried. Lower is better; further right, "
                + $"more noise is in {results.Names[0]}.",
            new ChartAxis($"component for {results.Names[0]}", Minimum: -0.03, Maximum: 1.03),
            new ChartAxis("radial MSE ×1000"),
            [
                new("worse", SeriesStyle.Guide) { Dots = Points(score => !score.AsGoodAsBest) },
                new("as good as the best", SeriesStyle.Green) { Dots = Points(score => score.AsGoodAsBest) },
                new("median rule", SeriesStyle.Red) { Markers = Points(IsMedianRule) },
            ]
        )
        {
            Period = searched.Period.Name,
        };
    }

    private static Mark MarkOf(int rank, DirectionScore score)
    {
        if (rank == 1)
            return Mark.Best;
        return score.AsGoodAsBest ? Mark.Tie : Mark.None;
    }

    private sealed record Band(SearchedPeriod Searched, string Name, Interval Span, bool IsSize)
    {
        public Entry EntryOf(double value) =>
            IsSize && !Searched.IsObservedSize(value)
                ? Entry.Missing("no optimum")
                : Searched.Period.Words.Money(value);
    }
}
