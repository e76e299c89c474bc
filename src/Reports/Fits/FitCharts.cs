namespace Sddf.Reports.Fits;

/// <summary>A fit's rows beside their places on the frontier.</summary>
internal static class FitCharts
{
    private const int MostCharts = 6;

    /// <summary>If the largest value is this many times the smallest, an even axis hides the small ones.</summary>
    private const double WidestEvenRatio = 20;

    public static Chart Main(FitResults results)
    {
        var (sample, words, overview) = (results.Sample, results.Words, results.Overview);
        string name = Spelling.Brief(sample.Names[overview.Column]);
        double[] observed = sample.Columns[overview.Column];
        bool isPositive = observed.Min() > 0;
        Dot DotOf(int row) =>
            new(
                overview.OnFrontier(row) is var fitted && (fitted > 0 || !isPositive) ? fitted : double.NaN,
                observed[row],
                words.TitleOf(results.Panel, row)
            );

        Dot[] dots = [.. Chart.Thinned(sample.Count, Chart.MostNamedDots).Select(DotOf)];
        double[] values = [.. dots.SelectMany(dot => new[] { dot.X, dot.Y }).Where(double.IsFinite)];
        bool isCost = sample.Cube.IsCost(overview.Column);
        var axis = new ChartAxis(
            $"observed {name}",
            Log: isPositive && observed.Max() > WidestEvenRatio * observed.Min()
        )
        {
            Format = isCost ? words.CompactMoney : Say.Compact,
        };
        return new Chart(
            "producers",
            HowRowsAreMoved(results) + Chart.NoteOnThinning(sample.Count, Chart.MostNamedDots),
            axis with
            {
                Title = $"{name} on the {results.CurveName}",
            },
            axis,
            [
                new($"one {words.Unit}", SeriesStyle.Blue) { Dots = dots },
                new($"on the {results.CurveName}", SeriesStyle.Navy)
                {
                    Line = [(values.Min(), values.Min()), (values.Max(), values.Max())],
                },
            ]
        );
    }

    public static IEnumerable<Chart> ByColumn(FitResults results) =>
        Enumerable
            .Range(0, results.Sample.Names.Count)
            .Where(column => results.Fit.Model.Direction[column] > 0)
            .Take(MostCharts)
            .Select(column => FittedAgainstObserved(results, column));

    private static string HowRowsAreMoved(FitResults results) =>
        results switch
        {
            { CountsSlacks: true } => $"Each {results.Words.Unit} is moved to its target, where it has no slack left.",
            { Overview.IsRadial: true } =>
                $"Each {results.Words.Unit} is moved along its own values until it meets the {results.CurveName}.",
            _ => $"The {results.CurveName} is read at each {results.Words.Unit}'s own values of the other columns.",
        };

    private static Chart FittedAgainstObserved(FitResults results, int column)
    {
        var (sample, fit) = (results.Sample, results.Fit);
        string name = sample.Names[column];
        var dots = Chart
            .Thinned(sample.Count, Chart.MostDots)
            .Select(row => new Dot(sample.Columns[column][row], fit.Fitted(row)[column]));
        return new Chart(
            "fitted",
            $"{name}: observed, and moved along the direction onto the {results.CurveName}."
                + Chart.NoteOnThinning(sample.Count, Chart.MostDots),
            new ChartAxis($"observed {name}"),
            new ChartAxis($"fitted {name}"),
            [new(Name: null, SeriesStyle.Blue) { Dots = [.. dots] }]
        );
    }
}
