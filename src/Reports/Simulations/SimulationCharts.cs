using Sddf.Estimators.Simulations;

namespace Sddf.Reports.Simulations;

/// <summary>The figures of one experiment.</summary>
internal static class SimulationCharts
{
    /// <summary>With their error bars, more lines hide each other.</summary>
    private const int RowsPerChart = 5;
    private const int MostChartsByAngle = 2;

    /// <summary>Over a wider ratio, the smallest MSEs would lie on a linear axis itself.</summary>
    private const double WidestLinearRatio = 30;

    /// <summary>More labels on the sphere would overlap.</summary>
    private const int MostTags = 40;

    public static IEnumerable<Chart> Of(IReadOnlyList<SimulationRow> rows, ExperimentPictures pictures)
    {
        if (pictures.Sketch is { } sketch)
            yield return Example(rows[0].Case, sketch);
        foreach (var part in rows.Where(row => Angled(row).Length > 1).Chunk(RowsPerChart).Take(MostChartsByAngle))
            yield return ByAngle(part);
        foreach (var spread in pictures.Spreads)
            yield return Angles(spread);
        if (pictures.Dimension == 3)
            yield return OnSphere(rows[0]);
    }

    /// <summary>For the first screen: an experiment's first cases by angle, or its first by rank.</summary>
    public static Chart Lead(ExperimentResult experiment)
    {
        SimulationRow[] angled = [.. experiment.Rows.Where(row => Angled(row).Length > 1).Take(RowsPerChart)];
        return angled.Length > 0 ? ByAngle(angled, $"{experiment.Name}: ") : ByRank(experiment);
    }

    private static Chart ByRank(ExperimentResult experiment)
    {
        var row = experiment.Rows[0];
        Estimate[] ranked = [.. row.Cells.Select(cell => cell.Score.Mse).OrderBy(mse => mse.Mean)];
        return new Chart(
            "mse-by-rank",
            $"{experiment.Name}: each direction's MSE in '{row.Case}'. Bars are two standard errors.",
            new ChartAxis("directions, from the best", Ticks: [.. ranked.Select((_, at) => $"{at + 1}")]),
            new ChartAxis($"MSE ×{row.Scale:N0}", Minimum: 0),
            [Scores(name: null, SeriesStyle.Blue, ranked, row.Scale)]
        );
    }

    private static Series Scores(string? name, SeriesStyle style, IEnumerable<Estimate> mses, double scale)
    {
        (double, double, double) Bar(Estimate mse, int at) =>
            (at, scale * (mse.Mean - 2 * mse.StandardError), scale * (mse.Mean + 2 * mse.StandardError));
        Dot[] points = [.. mses.Select((mse, at) => new Dot(at, scale * mse.Mean))];
        return new Series(name, style)
        {
            Line = points,
            Markers = points,
            Intervals = [.. mses.Select(Bar)],
        };
    }

    private static SimulationCell[] Angled(SimulationRow row) =>
        [.. row.Cells.Where(cell => cell.Direction.Angle is not null)];

    private static Chart Example(string name, SampleSketch sketch)
    {
        var fits = sketch.Fits.Select(fit => new Series(
            $"fit along {fit.Direction}",
            fit.IsBest ? SeriesStyle.Blue : SeriesStyle.Red
        )
        {
            Line = [.. fit.Points],
        });
        return new Chart(
            "sample",
            $"The first synthetic sample of '{name}', with the true frontier "
                + "and the fits along the best and the worst direction.",
            new ChartAxis(sketch.HasCost ? "output" : "first output"),
            new ChartAxis(sketch.HasCost ? "cost" : "second output"),
            [
                new(Name: null, SeriesStyle.Guide) { Dots = [.. sketch.Observed] },
                new("true", SeriesStyle.Black) { Line = [.. sketch.Truth] },
                .. fits,
            ]
        );
    }

    private static Chart ByAngle(SimulationRow[] rows, string heading = "")
    {
        double scale = rows[0].Scale;
        double[] means = [.. rows.SelectMany(row => row.Cells).Select(cell => cell.Score.Mse.Mean)];
        bool log = means.Max() > WidestLinearRatio * means.Min();
        Series SeriesOf(SimulationRow row, int at) =>
            Scores(
                rows.Length > 1 ? row.Case : null,
                SeriesStyle.Nth(at),
                Angled(row).Select(cell => cell.Score.Mse),
                scale
            );
        return new Chart(
            "mse-by-angle",
            $"{heading}MSE against the estimator's angle. Bars are two standard errors.",
            new ChartAxis("angle of the direction", Ticks: [.. Angled(rows[0]).Select(cell => cell.Direction.Text)]),
            new ChartAxis($"MSE ×{scale:N0}", log, Minimum: log ? null : 0),
            [.. rows.Select(SeriesOf)]
        );
    }

    private static Chart Angles(CaseSpread spread)
    {
        const double RightAngle = 90;
        const int Bins = 24;
        const double Width = RightAngle / Bins;
        var (degrees, median) = (spread.Angles.Degrees, spread.Angles.Median);
        Box[] bars =
        [
            .. degrees
                .CountBy(angle => Math.Clamp((int)(angle / Width), 0, Bins - 1))
                .Select(bin => new Box(
                    Width * bin.Key,
                    Width * (bin.Key + 1),
                    Bottom: 0,
                    bin.Value / Width / degrees.Count
                )),
        ];
        return new Chart(
            "angles",
            $"Where the true points of '{spread.Case}' lie: {spread.Points}.",
            new ChartAxis("angle in degrees", Minimum: 0, Maximum: RightAngle),
            new ChartAxis("density", Minimum: 0),
            [
                new(Name: null, SeriesStyle.Sky) { Boxes = bars },
                new($"median {Say.Fixed(median, 0)}°", SeriesStyle.Red)
                {
                    Line = [(median, 0), (median, bars.Max(bar => bar.Top))],
                },
            ]
        );
    }

    private static Chart OnSphere(SimulationRow row)
    {
        Series Arc(int axis) =>
            new(Name: null, SeriesStyle.Guide) { Line = [.. ArcFrom(axis).Select(SeenAlongDiagonal)] };
        Series Point(SimulationCell cell)
        {
            var point = SeenAlongDiagonal(cell.Direction.Vector(inputs: 0));
            return new(Name: null, cell.Score.Best ? SeriesStyle.Red : SeriesStyle.Blue)
            {
                Markers = [point],
                Labels =
                    row.Cells.Count <= MostTags
                        ? [point with { Title = Say.Fixed(row.Scale * cell.Score.Mse.Mean, 1) }]
                        : [],
            };
        }
        return new Chart(
            "sphere",
            $"The directions on the sphere, seen along 1:1:1, each with its MSE ×{row.Scale:N0}. "
                + "The best is the square.",
            new ChartAxis("second less first component", Minimum: -0.95, Maximum: 0.95),
            new ChartAxis("toward the third component", Minimum: -0.7, Maximum: 1),
            [Arc(0), Arc(1), Arc(2), .. row.Cells.Where(cell => cell.Direction.IsFixed).Select(Point)]
        );
    }

    /// <summary>The quarter circle from one axis to the next.</summary>
    private static IEnumerable<double[]> ArcFrom(int axis)
    {
        const int Steps = 30;
        for (int step = 0; step <= Steps; step++)
        {
            double angle = step * Math.PI / (2 * Steps);
            var point = new double[3];
            point[axis] = Math.Cos(angle);
            point[(axis + 1) % 3] = Math.Sin(angle);
            yield return point;
        }
    }

    private static Dot SeenAlongDiagonal(double[] g) =>
        ((g[1] - g[0]) / Math.Sqrt(2), (2 * g[2] - g[0] - g[1]) / Math.Sqrt(6));
}
