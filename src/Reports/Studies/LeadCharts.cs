using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>The charts that stand open on a study's page.</summary>
internal static class LeadCharts
{
    /// <summary>Average cost soars at the smallest sizes, which would flatten the rest of the chart.</summary>
    private const double LowestIndex = AverageCostCurve.Best / 4;
    private const double HighestIndex = AverageCostCurve.Best * 6;

    private static readonly string[] Quartiles = ["low", "median", "high"];

    public static Chart AverageCosts(StudiedPeriod studied)
    {
        var (period, study) = studied;
        var (words, terms, curve) = (period.Words, period.Terms, study.Curve);
        Dot DotOf(int row) => studied.PointOf(row) with { Title = words.TitleOf(period.Rows, row) };

        var mpss = study.Lead.AtMedians.Mpss;
        var range = new Box(mpss.RangeLow, mpss.RangeHigh, double.NegativeInfinity, double.PositiveInfinity);
        var dashed = SeriesStyle.Navy with { Dashes = [5, 4] };
        Series[] series =
        [
            new("most productive range", SeriesStyle.Yellow) { Boxes = mpss.AtLimit ? [] : [range] },
            new($"one {words.Unit}", SeriesStyle.Blue)
            {
                Dots = [.. Chart.Thinned(study.Sample.Count, Chart.MostNamedDots).Select(DotOf)],
            },
            new("expected", SeriesStyle.Navy) { Line = [.. curve.Points] },
            new("extrapolated", dashed) { Line = [.. curve.Beyond] },
        ];
        string basis = curve.Points.Count > 0 ? $"the curve's {terms.Best}" : "expected";
        return new Chart(
            "producers",
            $"The curve is for the typical mix of {terms.Drivers}. "
                + $"Points above it {(terms.IsProduction ? "produce" : "cost")} more than expected."
                + Chart.NoteOnThinning(study.Sample.Count, Chart.MostNamedDots),
            new ChartAxis($"size, as the total {terms.Response} expected for its {terms.Drivers}", Log: true)
            {
                Format = words.CompactMoney,
            },
            new ChartAxis($"{terms.Average} ({basis} = 100)", Log: true) { Limits = (LowestIndex, HighestIndex) },
            series
        );
    }

    /// <summary>One for each output: over the periods, or with only one over the output's quartiles.</summary>
    public static IEnumerable<Chart> MarginalCosts(StudyResults results)
    {
        foreach (var (output, name) in results.Outputs.Index())
        {
            Reading[] readings = [.. results.Periods is [var only] ? Along(only, output) : Across(results, output)];
            if (readings.Length > 0)
                yield return MarginalCosts(name, readings, results.Words, isOverVolume: results.Periods.Count == 1);
        }
    }

    private static IEnumerable<Reading> Along(StudiedPeriod studied, int output) =>
        studied.Period.PlaceOf(output) is { } q
            ? Quartiles.Zip(studied.Study.Grid.PointsAlong(q), (name, point) => Read(name, studied, point, output))
            : [];

    private static IEnumerable<Reading> Across(StudyResults results, int output) =>
        results.Periods.Select(each => Read(each.Period.Title, each, each.Study.Grid.MedianPoint, output));

    private static Reading Read(string name, StudiedPeriod studied, int point, int output)
    {
        if (studied.Period.PlaceOf(output) is not { } q)
            return new Reading(name, Interval.Unknown);
        var result = studied.Study.Lead.Result;
        double cost = result.Grid[point].MarginalCosts[q];
        var interval = result.IntervalsAt(point)?.MarginalCosts[q];
        double shown = studied.Study.IsFound(cost, q) ? cost : double.NaN;
        return new Reading(name, new Interval(shown, interval?.Low ?? double.NaN, interval?.High ?? double.NaN))
        {
            IsExtrapolated = !studied.Study.GridIsWithinData[point],
        };
    }

    private static Chart MarginalCosts(string output, Reading[] readings, Vocabulary words, bool isOverVolume)
    {
        Dot DotOf(Reading each, int at) =>
            new(at, each.Cost.Estimate, $"{each.Name}: {words.Money(each.Cost.Estimate)}")
            {
                IsExtrapolated = each.IsExtrapolated,
            };

        Dot[] dots = [.. readings.Select(DotOf)];
        return new Chart(
            "long-run",
            $"Long-run {words.Terms.Marginal} of {output}. {string.Join("; ", dots.Select(dot => dot.Title))}.",
            new ChartAxis(isOverVolume ? "volume" : "", Ticks: [.. readings.Select(each => each.Name)]),
            new ChartAxis(output, Minimum: 0) { Format = words.CompactMoney },
            [
                new(Name: null, SeriesStyle.Blue)
                {
                    Intervals = [.. readings.Select((each, at) => (at, each.Cost.Low, each.Cost.High))],
                },
                new(Name: null, SeriesStyle.Navy) { Line = dots, Markers = dots },
            ]
        );
    }

    /// <summary>A marginal cost and its interval, NaN where there is none.</summary>
    private sealed record Reading(string Name, Interval Cost)
    {
        public bool IsExtrapolated { get; init; }
    }
}
