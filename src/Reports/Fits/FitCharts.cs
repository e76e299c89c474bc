namespace Sddf.Reports.Fits;

/// <summary>A fit's rows beside their places on the frontier.</summary>
internal static class FitCharts
{
    private const int MostCharts = 6;

    /// <summary>If the largest value is this many times the smallest, an even axis hides the small ones.</summary>
    private const double WidestEvenRatio = 20;

    public static Plot Main(FitResults results)
    {
        var (sample, words, overview) = (results.Sample, results.Words, results.Overview);
        string name = Spelling.Brief(sample.Names[overview.Column]);
        double[] observed = sample.Columns[overview.Column];
        Dot DotOf(int row) => new(overview.OnFrontier(row), observed[row], words.TitleOf(results.Panel, row));

        bool isPositive = observed.Min() > 0;
        bool IsDrawn(Dot dot) => double.IsFinite(dot.X) && (dot.X > 0 || !isPositive);
        Dot[] dots = [.. Plot.Thinned(sample.Count).Select(DotOf).Where(IsDrawn)];
        var values = dots.SelectMany(dot => new[] { dot.X, dot.Y });
        bool isCost = sample.Cube.IsCostFunction && overview.Column == UnitCube.CostColumn;
        Func<double, string> say = isCost ? words.CompactMoney : Say.Compact;
        bool isWide = isPositive && observed.Max() > WidestEvenRatio * observed.Min();
        var axis = isWide ? PlotAxis.Log(name, values, say) : PlotAxis.Even(name, values, say);
        return new Plot(
            $"Observed {name} against its value on the {results.CurveName}, with a point for each {words.Unit}.",
            axis with
            {
                Title = $"{name} on the {results.CurveName}",
            },
            axis with
            {
                Title = $"observed {name}",
            }
        )
        {
            Dots = dots,
            Line = [(axis.Low, axis.Low), (axis.High, axis.High)],
        };
    }

    public static IEnumerable<Chart> ByColumn(FitResults results) =>
        Enumerable
            .Range(0, results.Sample.Names.Count)
            .Where(column => results.Fit.Model.Direction[column] > 0)
            .Take(MostCharts)
            .Select(column => FittedAgainstObserved(results.Fit, results.Sample, column));

    private static Chart FittedAgainstObserved(Fit fit, Sample sample, int column)
    {
        string name = sample.Names[column];
        var rows = Plot.Thinned(sample.Count, Chart.MostDots);
        var chart = new Chart(
            "fitted",
            $"{name}: observed, and moved along the direction onto the frontier.",
            new ChartAxis($"observed {name}"),
            new ChartAxis($"fitted {name}")
        );
        chart.Dots(null, SeriesStyle.Blue, rows.Select(row => (sample.Columns[column][row], fit.Fitted(row)[column])));
        return chart;
    }
}
