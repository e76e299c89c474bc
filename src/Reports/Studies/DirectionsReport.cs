using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>The files of a search over directions.</summary>
internal static class DirectionsReport
{
    public static Digest Write(
        IOutput output,
        IReadOnlyList<(string Period, DirectionSearchResult Result)> periods,
        IReadOnlyList<string> names,
        Panel panel
    )
    {
        string[] outputs = [.. names.Skip(1)];
        string[] quantities = StudyTables.Quantities(outputs);
        static string Title(string period) => period.Length > 0 ? period : "all rows";
        var ranks = new Exhibit(
            "The best direction and the named ones (radial MSE ×1000)",
            2,
            ["period", "direction", "rank", "radial MSE", "less the best", .. names],
            from period in periods
            from score in period.Result.Scores.Index()
            where score.Index == 0 || score.Item.Name is not null
            select (Entry[])
                [
                    Title(period.Period),
                    score.Item.Name ?? "best",
                    score.Index + 1,
                    new Entry(
                        Say.WithError(score.Item.RadialMse, 1e3),
                        score.Index == 0 ? Mark.Best
                            : score.Item.AsGoodAsBest ? Mark.Tie
                            : Mark.None
                    ),
                    Say.WithError(score.Item.Excess, 1e3),
                    .. score.Item.Components.Select(g => Say.Fixed(g)),
                ]
        );
        var bands = new Exhibit(
            "At the median of every output, over the directions that are as good as the best",
            2,
            ["period", "quantity", "best direction", "lowest", "highest"],
            from period in periods
            let band = period.Result.Bands.First(band => band.Percentiles.All(level => level == 50))
            from quantity in quantities.Index()
            select new Entry[]
            {
                Title(period.Period),
                quantity.Item,
                Say.Amount(band.Best[quantity.Index]),
                Say.Amount(band.Low[quantity.Index]),
                Say.Amount(band.High[quantity.Index]),
            }
        );
        string[] warnings =
        [
            .. panel.Warnings,
            .. periods
                .Where(period => period.Result.Scores.Any(score => !score.Sound))
                .Select(period =>
                    $"{Title(period.Period)}: {period.Result.Scores.Count(score => !score.Sound)} directions "
                    + "left a row out of range or did not converge, and are ranked last."
                ),
        ];

        var page = new Page(panel.IsSynthetic ? "Directions for a synthetic sample" : "Directions");
        page.Heading("What was found");
        page.List(periods.Select(period => $"{Title(period.Period)}: {Finding(period.Result)}"));
        page.Paragraph(
            "The data identify a cost function only up to the direction, "
                + "so read the bands below as the range that the data allow. "
                + "The best score on noisy rows is not proof of the best frontier."
        );
        page.List(warnings, warnings: true);
        page.Table(bands);
        page.Heading("The search");
        page.Table(ranks);
        page.Note(
            "Components are in the unit cube. Italics mark a direction within two paired standard errors of the best."
        );
        page.Figures(periods.TakeLast(12).Select(period => Scatter(Title(period.Period), period.Result, names[0])));
        page.Publish(
            output,
            [
                new(
                    "directions",
                    [
                        "period",
                        "rank",
                        "name",
                        .. names.Select(name => $"g_{name}"),
                        "radial_mse",
                        "radial_mse_se",
                        "excess",
                        "excess_se",
                        "as_good_as_best",
                    ],
                    periods.SelectMany(period =>
                        period.Result.Scores.Select(
                            (score, rank) =>
                                (Cell[])
                                    [
                                        period.Period,
                                        rank + 1,
                                        score.Name,
                                        .. Cell.Of(score.Components),
                                        score.RadialMse.Mean,
                                        score.RadialMse.StandardError,
                                        score.Excess.Mean,
                                        score.Excess.StandardError,
                                        score.AsGoodAsBest,
                                    ]
                        )
                    )
                ),
                new(
                    "direction-bands",
                    ["period", .. StudyTables.PercentileColumns(outputs), "quantity", "best", "low", "high"],
                    periods.SelectMany(period =>
                        period.Result.Bands.SelectMany(band =>
                            quantities.Select(
                                (quantity, at) =>
                                    (Cell[])
                                        [
                                            period.Period,
                                            .. StudyTables.Percentiles(band.Percentiles),
                                            quantity,
                                            band.Best[at],
                                            band.Low[at],
                                            band.High[at],
                                        ]
                            )
                        )
                    )
                ),
                ResultTable.Excluded(panel),
            ]
        );
        return new Digest(
            $"{string.Concat(periods.Select(period => $"{Spelling.Printable(Title(period.Period))}: {Finding(period.Result)}\n"))}\n{ranks.Plain}\n{bands.Plain}",
            warnings
        );
    }

    private static string Finding(DirectionSearchResult result)
    {
        var (rank, median) = result.Scores.Index().First(score => score.Item.Name == Direction.Median.Name);
        return $"{result.Scores.Count(score => score.AsGoodAsBest)} of {result.Scores.Count} directions cannot be told apart from the best. The median rule ranks {rank + 1}, and is {(median.AsGoodAsBest ? "among them" : "clearly worse")}.";
    }

    private static Chart Scatter(string period, DirectionSearchResult result, string cost)
    {
        IEnumerable<(double, double)> Points(Func<DirectionScore, bool> which) =>
            result.Scores.Where(which).Select(score => (score.Components[0], 1e3 * score.RadialMse.Mean));
        return new Chart(
            "directions",
            $"{period}: every direction tried.",
            new($"component for {cost}", Minimum: -0.03, Maximum: 1.03),
            new("radial MSE ×1000")
        )
            .Dots("worse", -1, Points(score => !score.AsGoodAsBest))
            .Dots("as good as the best", 2, Points(score => score.AsGoodAsBest))
            .Dots("median rule", 1, Points(score => score.Name == Direction.Median.Name), size: 5);
    }
}
