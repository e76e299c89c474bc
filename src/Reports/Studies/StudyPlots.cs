using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>The two charts that stand open on a study's page.</summary>
internal static class StudyPlots
{
    /// <summary>Average cost soars at the smallest sizes, which would flatten the rest of the chart.</summary>
    private const double LowestIndex = AverageCostCurve.Best / 4;
    private const double HighestIndex = AverageCostCurve.Best * 6;

    private static readonly string[] Quartiles = ["low", "median", "high"];

    public static Plot AverageCosts(StudiedPeriod studied)
    {
        var (period, study) = studied;
        var words = period.Words;
        Dot DotOf(int row)
        {
            var (size, index) = studied.PointOf(row);
            return new Dot(size, index, words.TitleOf(period.Rows, row));
        }

        Dot[] dots = [.. Plot.Thinned(study.Sample.Count).Select(DotOf)];
        var mpss = study.Lead.AtMedians.Mpss;
        (double From, double To)? band = mpss.AtLimit ? null : (mpss.RangeLow, mpss.RangeHigh);
        var sizes = dots.Select(dot => dot.X).Append(band?.From ?? double.NaN).Append(band?.To ?? double.NaN);
        var indices = dots.Select(dot => Math.Clamp(dot.Y, LowestIndex, HighestIndex)).Append(AverageCostCurve.Best);
        string basis = study.Curve.Points.Count > 0 ? $"the curve's {words.Terms.Best}" : "expected";
        return new Plot(
            $"{Say.Capital(words.Terms.Average)} against size, with a point for each {words.Unit} "
                + "and the fitted curve.",
            PlotAxis.Log(
                $"size, as the total {words.Terms.Response} expected for its {words.Terms.Drivers}",
                sizes,
                words.CompactMoney
            ),
            PlotAxis.Log($"{words.Terms.Average} ({basis} = 100)", indices, Say.Compact)
        )
        {
            Dots = dots,
            Line = study.Curve.Points,
            Band = band,
        };
    }

    /// <summary>One for each output: over the periods, or with only one over the output's quartiles.</summary>
    public static IEnumerable<Plot> MarginalCosts(StudyResults results)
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
            return new Reading(name, double.NaN, double.NaN, double.NaN);
        var result = studied.Study.Lead.Result;
        double cost = result.Grid[point].MarginalCosts[q];
        var interval = result.IntervalsAt(point)?.MarginalCosts[q];
        double shown = studied.Study.IsFound(cost, q) ? cost : double.NaN;
        return new Reading(name, shown, interval?.Low ?? double.NaN, interval?.High ?? double.NaN);
    }

    private static Plot MarginalCosts(string output, Reading[] readings, Vocabulary words, bool isOverVolume)
    {
        Dot[] dots =
        [
            .. readings.Select((each, at) => new Dot(at, each.Cost, $"{each.Name}: {words.Money(each.Cost)}")),
        ];
        var costs = readings.SelectMany(each => new[] { each.Cost, each.Low, each.High });
        return new Plot(
            $"{Say.Capital(words.Terms.Marginal)} of {output}. {string.Join("; ", dots.Select(dot => dot.Title))}.",
            PlotAxis.Names(isOverVolume ? "volume" : "", [.. readings.Select(each => each.Name)]),
            PlotAxis.Even(output, costs, words.CompactMoney)
        )
        {
            Dots = dots,
            Line = [.. dots.Select(dot => (dot.X, dot.Y))],
            Intervals = [.. readings.Select((each, at) => ((double)at, each.Low, each.High))],
        };
    }

    /// <summary>A marginal cost and its interval, NaN where there is none.</summary>
    private sealed record Reading(string Name, double Cost, double Low, double High);
}
