using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>The files of a search over directions.</summary>
internal static class DirectionsReport
{
    public static Digest Write(SearchResults results, IOutput output)
    {
        string[] findings = [.. results.Periods.Select(Finding)];
        string[] warnings =
        [
            .. results.Panel.Warnings,
            .. results.Periods.SelectMany(each => each.Period.Warnings),
            .. results.Periods.Select(Warning).OfType<string>(),
        ];
        var bands = Bands(results);
        var ranks = Ranks(results);

        var page = new Page(results.Panel.IsSynthetic ? "Directions for a synthetic sample" : "Directions");
        page.Heading("What was found");
        page.List(findings);
        page.Paragraph(
            "The data identify a cost function only up to the direction, "
                + "so read the bands below as the range that the data allow. "
                + "The best score on noisy rows is not proof of the best frontier."
        );
        page.Warnings(warnings);
        page.Table(bands);
        page.Heading("The search");
        page.Table(ranks);
        page.Note(
            "Components are in the unit cube. Italics mark a direction within two paired standard errors of the best."
        );
        var charted = results.Periods.TakeLast(StudyTerms.MostChartedPeriods);
        page.Figures(charted.Select(period => Scatter(period, results.Cost)));
        page.Publish(output, DirectionsTables.Of(results));

        string lead = string.Join('\n', findings.Select(Spelling.Printable));
        return new Digest($"{lead}\n\n{ranks.Plain}\n{bands.Plain}", warnings);
    }

    private static bool IsMedianRule(DirectionScore score) => score.Name == Direction.Median.Name;

    private static string Finding(SearchedPeriod searched)
    {
        var scores = searched.Search.Scores;
        var (place, median) = scores.Index().First(score => IsMedianRule(score.Item));
        string standing = median.AsGoodAsBest ? "among them" : "clearly worse";
        return $"{searched.Period.Title}: {scores.Count(score => score.AsGoodAsBest)} of {scores.Count} directions "
            + $"cannot be told apart from the best. The median rule ranks {place + 1}, and is {standing}.";
    }

    private static string? Warning(SearchedPeriod searched)
    {
        int unsound = searched.Search.Scores.Count(score => !score.Sound);
        if (unsound == 0)
            return null;
        return $"{searched.Period.Title}: {Say.Count(unsound, "direction", "directions")} ranked last "
            + "for leaving a row out of range or not converging.";
    }

    private static Exhibit Ranks(SearchResults results)
    {
        static string Mse(Estimate mse) => Say.WithError(mse, StudyTerms.MseScale);

        var rows = results.Ranks.Where(row => row.Rank == 1 || row.Score.Name is not null);
        return Exhibit
            .Of("The best direction and the named ones (radial MSE ×1000)", rows)
            .Label("period", row => row.Period.Title)
            .Label("direction", row => row.Score.Name ?? "best")
            .Column("rank", row => row.Rank)
            .Column("radial MSE", row => new Entry(Mse(row.Score.RadialMse), MarkOf(row.Rank, row.Score)))
            .Column("less the best", row => Mse(row.Score.Excess))
            .Columns(results.Names, (row, c) => Say.Fixed(row.Period.OfVariable(row.Score.Components, c)))
            .Build();
    }

    private static Mark MarkOf(int rank, DirectionScore score)
    {
        if (rank == 1)
            return Mark.Best;
        return score.AsGoodAsBest ? Mark.Tie : Mark.None;
    }

    private static Exhibit Bands(SearchResults results)
    {
        var rows =
            from each in results.Periods
            from figure in each.Search.AtMedians().Intervals().Named(each.Period.KeptOutputs)
            select (each.Period, figure.Quantity, Band: figure.Value);
        return Exhibit
            .Of("At the median of every output, over the directions that are as good as the best", rows)
            .Label("period", row => row.Period.Title)
            .Label("quantity", row => row.Quantity)
            .Column("best direction", row => Say.Amount(row.Band.Estimate))
            .Column("lowest", row => Say.Amount(row.Band.Low))
            .Column("highest", row => Say.Amount(row.Band.High))
            .Build();
    }

    private static Chart Scatter(SearchedPeriod searched, string cost)
    {
        IEnumerable<(double, double)> Points(Func<DirectionScore, bool> chosen) =>
            from score in searched.Search.Scores
            where chosen(score)
            select (score.Components[UnitCube.CostColumn], StudyTerms.MseScale * score.RadialMse.Mean);

        var chart = new Chart(
            "directions",
            $"{searched.Period.Title}: every direction tried.",
            new ChartAxis($"component for {cost}", Minimum: -0.03, Maximum: 1.03),
            new ChartAxis("radial MSE ×1000")
        );
        chart.Dots("worse", SeriesStyle.Guide, Points(score => !score.AsGoodAsBest));
        chart.Dots("as good as the best", SeriesStyle.Green, Points(score => score.AsGoodAsBest));
        chart.Markers("median rule", SeriesStyle.Red, Points(IsMedianRule), size: 5);
        return chart;
    }
}
