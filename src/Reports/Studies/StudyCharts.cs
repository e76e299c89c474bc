using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>The paper's figures, on one period of the user's data.</summary>
internal sealed class StudyCharts(StudiedPeriod studied)
{
    /// <summary>One row of the page.</summary>
    private const int MostSurfaces = 3;

    /// <summary>Average cost soars at small sizes, so its chart ends at these multiples of the median's cost.</summary>
    private const double HighestAverage = 2.5;
    private const double SmallestSize = 0.1;

    /// <summary>If the largest cost is this many times the first decile, a linear axis hides the small ones.</summary>
    private const double WidestLinearRatio = 20;

    private readonly StudyOutcome _study = studied.Study;
    private readonly string _title = studied.Period.Title;
    private readonly string _unit = studied.Period.Words.Unit;
    private readonly string _cost = studied.Period.ResponseName;
    private readonly FunctionTerms _terms = studied.Period.Terms;

    private IEnumerable<(SeriesStyle Style, EstimatorOutcome Estimator)> Styled =>
        _study.LeadFirst().Take(SeriesStyle.Count).Select((estimator, at) => (StyleOf(at), estimator));

    /// <summary>All directions share their contour levels, so the charts can be compared.</summary>
    public IEnumerable<Chart> Surfaces()
    {
        if (_study.Grid.Pair is not { } pair)
            yield break;
        string[] outputs = _study.Sample.DriverNames;
        double[] levels = Contours.LevelsFor(_study.Paper.Shape.Surface.SelectMany(line => line));
        foreach (var direction in _study.Directions.Take(MostSurfaces))
        {
            var shape = direction.Shape;
            yield return NewChart(
                "cost-surface",
                $"{_title}, {direction.Result.Direction} direction: "
                    + $"lines of equal {_cost}, other {_terms.Drivers} at their medians.",
                new ChartAxis(outputs[pair.First], Minimum: shape.Across[0], Maximum: shape.Across[^1]),
                new ChartAxis(outputs[pair.Second], Minimum: shape.Up[0], Maximum: shape.Up[^1]),
                new Contours(shape.Across, shape.Up, shape.Surface, levels).Lines()
            );
        }
    }

    public IEnumerable<Chart> Scale()
    {
        yield return AverageCosts();
        if (_study.Estimators.Any(estimator => Optima(estimator).Any()))
            yield return MpssByRatio();
    }

    public IEnumerable<Chart> MarginalCosts() => _study.Sample.DriverNames.Select(MarginalCosts);

    public Chart Fitted()
    {
        double[] observed = _study.Sample.Responses;
        var predicted = _study.Lead.Result.PredictedCosts;
        var costs = new ColumnSummary(_cost, observed);
        bool log = costs.Minimum > 0 && costs.Maximum > WidestLinearRatio * costs.Q10;
        var dots = Chart.Thinned(observed.Length, Chart.MostDots).Select(row => new Dot(observed[row], predicted[row]));
        return NewChart(
            "fitted",
            $"{_title}: {_terms.Response} predicted by the {_study.Lead.Name()} fit that left the row out."
                + Chart.NoteOnThinning(observed.Length, Chart.MostDots),
            new ChartAxis($"observed {_cost}", log),
            new ChartAxis($"predicted {_cost}", log),
            [
                new(Name: null, SeriesStyle.Guide)
                {
                    Line = [(costs.Minimum, costs.Minimum), (costs.Maximum, costs.Maximum)],
                },
                new(Name: null, SeriesStyle.Blue) { Dots = [.. dots] },
            ]
        );
    }

    /// <summary>The recommended estimator comes first, and stands out.</summary>
    private static SeriesStyle StyleOf(int series) =>
        series == 0 ? SeriesStyle.Blue with { Thickness = 3.5 } : SeriesStyle.Nth(series);

    private static IEnumerable<Dot> Optima(EstimatorOutcome estimator) =>
        estimator
            .Result.Ratios.Where((point, at) => !point.Mpss.AtLimit && estimator.RatioIsWithinData[at])
            .Select(point => new Dot(point.Ratio, point.Mpss.Cost));

    private Chart NewChart(string kind, string caption, ChartAxis x, ChartAxis y, IEnumerable<Series> series) =>
        new(kind, caption, x, y, [.. series]) { Period = studied.Period.Name };

    /// <summary>A line with markers for each estimator that has any points.</summary>
    private Series[] ByEstimator(Func<EstimatorOutcome, IEnumerable<Dot>> pointsOf) =>
        [
            .. from each in Styled
            let points = pointsOf(each.Estimator).ToArray()
            where points.Length > 0
            select new Series(each.Estimator.Name(), each.Style) { Line = points, Markers = points },
        ];

    private Chart AverageCosts()
    {
        double atMedians = _study.Lead.AtMedians.Cost;
        double? typical = atMedians > 0 && double.IsFinite(atMedians) ? atMedians : null;
        Series CurveOf(SeriesStyle style, EstimatorOutcome estimator)
        {
            var curve = estimator.Shape.Costs.Zip(estimator.Shape.Averages, (cost, average) => new Dot(cost, average));
            var mpss = estimator.AtMedians.Mpss;
            return new Series(estimator.Name(), style)
            {
                Line = [.. curve.Where(point => !(point.X <= SmallestSize * typical))],
                Markers = mpss.AtLimit
                    ? []
                    : [new Dot(mpss.Cost, mpss.AverageCost) { IsExtrapolated = !_study.MediansAreWithinData }],
            };
        }
        return NewChart(
            "average-cost",
            $"{_title}: {_terms.Average} as the median {_unit}'s {_terms.Drivers} are scaled together. "
                + "Markers show the MPSS.",
            new ChartAxis($"size, as total {_cost}", Log: true),
            new ChartAxis(
                $"{_terms.Response} per median {_unit}'s {_terms.Driver}",
                Minimum: 0,
                Maximum: HighestAverage * typical
            ),
            Styled.Select(each => CurveOf(each.Style, each.Estimator))
        );
    }

    private Chart MpssByRatio()
    {
        var ray = _study.Lead.Result.Ratios[0];
        return NewChart(
            "mpss-by-ratio",
            $"{_title}: MPSS along rays on which two {_terms.Drivers} keep a fixed ratio. "
                + "Limits of the data, and sizes that are extrapolated, are left out.",
            new ChartAxis($"{ray.Second} / {ray.First}", Minimum: 0.15, Maximum: 0.85),
            new ChartAxis($"MPSS, as total {_cost}", Minimum: 0),
            ByEstimator(Optima)
        );
    }

    private Chart MarginalCosts(string name, int output)
    {
        Dot DotOf(EstimatorOutcome estimator, int point, int at) =>
            new(at, estimator.Result.Grid[point].MarginalCosts[output])
            {
                IsExtrapolated = !_study.GridIsWithinData[point],
            };

        int[] quartiles = _study.Grid.PointsAlong(output);
        var series = ByEstimator(estimator => quartiles.Select((point, at) => DotOf(estimator, point, at)));
        bool anyNegative = series.Any(each => each.Line.Any(dot => dot.Y < 0));
        return NewChart(
            "marginal-cost",
            $"{_title}: long-run {_terms.Marginal} of {name}, other {_terms.Drivers} at their medians.",
            new ChartAxis($"percentile of {name}", Ticks: ["25th", "50th", "75th"]),
            new ChartAxis(_terms.Marginal, Minimum: anyNegative ? null : 0),
            series
        );
    }
}
