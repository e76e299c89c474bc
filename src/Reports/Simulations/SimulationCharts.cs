using Sddf.Estimators.Simulations;
using Sddf.Estimators.Statistics;

namespace Sddf.Reports.Simulations;

/// <summary>The figures of one experiment.</summary>
internal static class SimulationCharts
{
    private const int MostSeries = 5;

    public static IEnumerable<Chart> Of(SimulationRow[] rows, long seed)
    {
        SimulationCase[] cases = [.. rows.Select(row => row.Source).Distinct()];
        if (cases[0].Generator.Dimension == 2)
            yield return Example(rows[0], seed);
        foreach (
            var part in rows.Where(row => row.Directions.Count(direction => direction.Angle is not null) > 1)
                .Chunk(MostSeries)
                .Take(2)
        )
        {
            yield return ByAngle(part);
        }
        var spreads = cases
            .Where(source => source.Generator.Technology == Technology.Circle)
            .DistinctBy(source => source.Generator.Points)
            .ToArray();
        foreach (var source in spreads.Take(spreads.Length > 1 ? 6 : 0))
            yield return Angles(source, seed);
        if (cases[0].Generator.Dimension == 3)
            yield return OnSphere(rows[0]);
    }

    private static Chart Example(SimulationRow row, long seed)
    {
        var generator = row.Source.Generator;
        var scenario = row.Source.Scenario;
        var draw = scenario.DrawOf(seed, 0);
        (double, double) Place(double[] z) => generator.Inputs == 0 ? (-z[0], -z[1]) : (-z[1], z[0]);
        double[][] truth =
        [
            .. draw.Truth.Chunk(2).OrderBy(z => generator.Inputs == 0 ? Math.Atan2(-z[1], -z[0]) : z[1]),
        ];
        var chart = new Chart(
            "sample",
            $"The first synthetic sample of '{row.Case}', with the true frontier and the fits along the best "
                + "and the worst direction.",
            new(generator.Inputs == 0 ? "first output" : "output"),
            new(generator.Inputs == 0 ? "second output" : "cost")
        )
            .Dots(null, -1, draw.Training.Chunk(2).Take(1000).Select(Place))
            .Line("true", 3, truth.Select(Place));
        int[] ranked = [.. Enumerable.Range(0, row.Cells.Length).OrderBy(d => row.Cells[d].Mse.Mean)];
        foreach (var (style, d) in new[] { ranked[0], ranked[^1] }.Distinct().Index())
        {
            if (
                scenario.Fit(draw, scenario.Readings[0].Estimator, row.Directions[d], default, default)
                is not { } frontier
            )
            {
                continue;
            }
            double[] Moved(double[] z, double[] ray) =>
                [.. z.Zip(ray, (value, r) => value - frontier.Distance(z, ray) * r)];
            chart.Line(
                $"fit along {row.Directions[d]}",
                style,
                truth.Take(1000).Select(z => Place(Moved(z, generator.Inputs == 0 ? [-z[0], -z[1]] : [1, 0])))
            );
        }
        return chart;
    }

    private static Chart ByAngle(SimulationRow[] rows)
    {
        static int[] Angled(SimulationRow row) =>
            [.. Enumerable.Range(0, row.Directions.Length).Where(d => row.Directions[d].Angle is not null)];
        double scale = rows[0].Source.Scale;
        double[] means = [.. rows.SelectMany(row => row.Cells).Select(cell => cell.Mse.Mean)];
        bool log = means.Max() > 30 * means.Min();
        var chart = new Chart(
            "mse-by-angle",
            "MSE against the estimator's angle. Bars are two standard errors.",
            new("angle of the direction", Ticks: [.. Angled(rows[0]).Select(d => rows[0].Directions[d].Text)]),
            new($"MSE ×{scale:N0}", log, log ? double.NaN : 0)
        );
        foreach (var (style, row) in rows.Index())
        {
            (double X, double Y, double Error)[] points =
            [
                .. Angled(row)
                    .Select(
                        (d, x) => ((double)x, scale * row.Cells[d].Mse.Mean, 2 * scale * row.Cells[d].Mse.StandardError)
                    ),
            ];
            chart
                .Line(
                    rows.Length > 1 ? row.Case : null,
                    style,
                    points.Select(point => (point.X, point.Y)),
                    markers: true
                )
                .ErrorBars(style, points);
        }
        return chart;
    }

    private static Chart Angles(SimulationCase source, long seed)
    {
        double[] angles =
        [
            .. Enumerable
                .Range(0, 1 + 5000 / source.Generator.TestPoints)
                .SelectMany(r => source.Scenario.DrawOf(seed, r).Truth.Chunk(2))
                .Select(z => double.RadiansToDegrees(Math.Atan2(-z[1], -z[0]))),
        ];
        double median = Quantiles.Median(angles);
        return new Chart(
            "angles",
            $"Where the true points of '{source.Case}' lie: {source.Generator.Points}.",
            new("angle in degrees", Minimum: 0, Maximum: 90),
            new("density", Minimum: 0)
        )
            .Histogram(angles, 90)
            .Upright(median, $"median {Say.Fixed(median, 0)}°");
    }

    /// <summary>The positive part of the sphere, seen along 1:1:1.</summary>
    private static Chart OnSphere(SimulationRow row)
    {
        static (double X, double Y) Seen(double[] g) =>
            ((g[1] - g[0]) / Math.Sqrt(2), (2 * g[2] - g[0] - g[1]) / Math.Sqrt(6));
        var chart = new Chart(
            "sphere",
            $"The directions on the sphere, seen along 1:1:1, each with its MSE ×{row.Source.Scale:N0}. "
                + "The best is the square.",
            new("second less first component", Minimum: -0.95, Maximum: 0.95),
            new("toward the third component", Minimum: -0.7, Maximum: 1)
        );
        for (int axis = 0; axis < 3; axis++)
        {
            chart.Line(
                null,
                -1,
                Enumerable
                    .Range(0, 31)
                    .Select(step => step * Math.PI / 60)
                    .Select(t =>
                        Seen([
                            .. Enumerable
                                .Range(0, 3)
                                .Select(c =>
                                    c == axis ? Math.Cos(t)
                                    : c == (axis + 1) % 3 ? Math.Sin(t)
                                    : 0
                                ),
                        ])
                    )
            );
        }
        foreach (
            var (direction, cell) in row.Directions.Zip(row.Cells).Where(pair => pair.First.Kind == BearingKind.Fixed)
        )
        {
            var (x, y) = Seen(direction.Vector(3, 0));
            chart.Dots(null, cell.Best ? 1 : 0, [(x, y)], size: 4);
            if (row.Cells.Length <= 40)
                chart.Tag(x, y, Say.Fixed(row.Source.Scale * cell.Mse.Mean, 1));
        }
        return chart;
    }
}
