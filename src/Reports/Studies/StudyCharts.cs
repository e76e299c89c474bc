using Sddf.Estimators.Statistics;

namespace Sddf.Reports.Studies;

/// <summary>The paper's figures, on the user's data.</summary>
internal static class StudyCharts
{
    private const int MostSeries = 7;
    private const int MostDots = 2000;

    /// <summary>All directions share their contour levels, so the charts can be compared.</summary>
    public static IEnumerable<Chart> Surfaces(PeriodResult period)
    {
        if (period.Grid.Pair is not var (first, second))
            return [];
        double[] costs =
        [
            .. period.Lead.Shape.Surface.SelectMany(line => line).Where(double.IsFinite).DefaultIfEmpty(0),
        ];
        double raw = (costs.Max() - costs.Min()) / 9 + 1e-300;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(raw)));
        double step = unit * Math.Ceiling(raw / unit);
        double[] levels = [.. Enumerable.Range(-4, 20).Select(k => step * (Math.Floor(costs.Min() / step) + k))];
        return period
            .Directions.Take(3)
            .Select(summary =>
                new Chart(
                    "cost-surface",
                    $"{period.Title}, {summary.Result.Direction} direction: "
                        + $"lines of equal {period.CostName}, other outputs at their medians.",
                    new(period.Outputs[first], Minimum: summary.Shape.Across[0], Maximum: summary.Shape.Across[^1]),
                    new(period.Outputs[second], Minimum: summary.Shape.Up[0], Maximum: summary.Shape.Up[^1])
                ).Contours(summary.Shape.Across, summary.Shape.Up, summary.Shape.Surface, levels)
            );
    }

    public static IEnumerable<Chart> Scale(PeriodResult period)
    {
        double typical = period.Lead.Result.Grid[period.Median].Cost;
        bool sane = typical > 0 && double.IsFinite(typical);
        var curves = new Chart(
            "average-cost",
            $"{period.Title}: average cost as the median hospital's outputs are scaled together. "
                + "Markers show the MPSS.",
            new($"size, as total {period.CostName}", Log: true),
            new("cost per median hospital's output", Minimum: 0, Maximum: sane ? 2.5 * typical : double.NaN)
        );
        var rays = new Chart(
            "mpss-by-ratio",
            $"{period.Title}: MPSS along rays on which two outputs keep a fixed ratio. "
                + "Limits of the data are left out.",
            new(
                period.Lead.Result.Ratios is [var ray, ..] ? $"{ray.Second} / {ray.First}" : "",
                Minimum: 0.15,
                Maximum: 0.85
            ),
            new($"MPSS, as total {period.CostName}", Minimum: 0)
        );
        foreach (var (style, summary) in period.Estimators.Take(MostSeries).Index())
        {
            var mpss = summary.Result.Grid[period.Median].Mpss;
            curves.Line(
                PeriodResult.NameOf(summary),
                style,
                summary.Shape.Costs.Zip(summary.Shape.Averages).Where(point => !sane || point.First > typical / 10)
            );
            curves.Dots(null, style, mpss.AtLimit ? [] : [(mpss.Cost, mpss.AverageCost)], size: 4);
            if (summary.Result.Ratios.Where(point => !point.Mpss.AtLimit).ToArray() is { Length: > 0 } inside)
            {
                rays.Line(
                    PeriodResult.NameOf(summary),
                    style,
                    inside.Select(point => (point.Ratio, point.Mpss.Cost)),
                    markers: true
                );
            }
        }
        return period.Estimators.Any(summary => summary.Result.Ratios.Any(point => !point.Mpss.AtLimit))
            ? [curves, rays]
            : [curves];
    }

    public static IEnumerable<Chart> MarginalCosts(PeriodResult period) =>
        period.Outputs.Select(
            (name, q) =>
            {
                int[] along =
                [
                    .. Enumerable
                        .Range(0, period.Grid.Mixes.Length)
                        .Where(at => period.Grid.Mixes[at].Where((_, other) => other != q).All(level => level == 50))
                        .OrderBy(at => period.Grid.Mixes[at][q]),
                ];
                var points = period
                    .Estimators.Take(MostSeries)
                    .Select(summary =>
                        along.Select((at, x) => ((double)x, summary.Result.Grid[at].MarginalCosts[q])).ToArray()
                    )
                    .ToArray();
                var chart = new Chart(
                    "marginal-cost",
                    $"{period.Title}: marginal cost of {name}, other outputs at their medians.",
                    new($"percentile of {name}", Ticks: ["25th", "50th", "75th"]),
                    new(
                        "marginal cost",
                        Minimum: points.SelectMany(line => line).Any(point => point.Item2 < 0) ? double.NaN : 0
                    )
                );
                foreach (var (style, line) in points.Index())
                    chart.Line(PeriodResult.NameOf(period.Estimators[style]), style, line, markers: true);
                return chart;
            }
        );

    public static Chart Fitted(PeriodResult period)
    {
        double[] observed = period.Sample.Columns[0];
        int stride = (observed.Length + MostDots - 1) / MostDots;
        bool log = observed.Min() > 0 && observed.Max() > 20 * Quantiles.Of(observed, 0.1);
        int hidden = period.Lead.Result.PredictedCosts.Count(cost => !double.IsFinite(cost) || (log && cost <= 0));
        return new Chart(
            "fitted",
            $"{period.Title}: cost predicted by the {PeriodResult.NameOf(period.Lead)} fit that left the row "
                + $"out{(stride > 1 ? $", for one row in {stride}" : "")}.{(hidden > 0 ? $" {hidden} predictions are not positive or not finite, and are not shown." : "")}",
            new($"observed {period.CostName}", log),
            new($"predicted {period.CostName}", log)
        )
            .Line(null, -1, [(observed.Min(), observed.Min()), (observed.Max(), observed.Max())])
            .Dots(null, 0, observed.Zip(period.Lead.Result.PredictedCosts).Where((_, row) => row % stride == 0));
    }
}
