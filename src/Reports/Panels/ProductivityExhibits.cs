using Sddf.Estimators.Panels;

namespace Sddf.Reports.Panels;

/// <summary>The tables and charts of a measurement of productivity, as people read them.</summary>
internal sealed class ProductivityExhibits(ProductivityResults results)
{
    private const int MoversEachWay = 5;
    private const string NoneCompared = "a step has too few changes";

    /// <summary>Of more steps, only the last have their movers listed.</summary>
    private const int MostStepsListed = 4;

    /// <summary>This share of the producers' points, at each end, would flatten the chart's means.</summary>
    private const double BeyondTheEdge = 0.05;

    private readonly ILookup<string, int> _rows = results.Layout.Rows.ToLookup(row => results.Layout.Ids[row]);

    /// <summary>A ratio as a percentage change, and a difference as it is.</summary>
    public string Change(double index) =>
        results.IsRatio ? Say.Change(index - 1, decimals: 1) : (index > 0 ? "+" : "") + Say.Amount(index);

    public bool IsFall(double index) => Plotted(index) < 0;

    public Exhibit Means()
    {
        var exhibit = ByStep($"Mean change{(results.IsRatio ? " (geometric)" : "")}")
            .Column("compared", step => step.Feasible.Length)
            .Column("productivity", step => Change(step.Mean.Productivity))
            .Column("efficiency change", step => Change(step.Mean.EfficiencyChange))
            .Column("technical change", step => Change(step.Mean.TechnicalChange));
        if (results.HasIntervals)
        {
            exhibit.Column("its 90% interval", step =>
                $"{Change(step.Mean.TechnicalLow)} to {Change(step.Mean.TechnicalHigh)}"
            );
        }
        return exhibit
            .Column("cumulative productivity", step => Change(step.Cumulative.Productivity))
            .Build(NoneCompared);
    }

    public Exhibit Spread()
    {
        int[] percentiles = ProductivityTables.Percentiles;
        return ByStep($"Percentiles of the change in productivity, over each {results.Words.Unit} that is compared")
            .Columns(percentiles.Select(percent => $"{percent}th"), (step, at) =>
                Change(step.Percentile(percentiles[at]))
            )
            .Build(NoneCompared);
    }

    public Exhibit Rises() =>
        Movers("The greatest rises", step => step.Feasible.Reverse().Where(each => Plotted(each.Productivity) > 0));

    public Exhibit Falls() =>
        Movers("The greatest falls", step => step.Feasible.Where(each => Plotted(each.Productivity) < 0));

    public Exhibit LeftOut()
    {
        var gaps = results.Gaps.ToLookup(gap => (results.Layout.Periods[gap.Step], gap.Why));
        return ByStep("Those that are not compared; left-out.csv and productivity.csv name them")
            .Column("new", step => gaps[(step.Mean.From, Absence.Enters)].Count())
            .Column("gone", step => gaps[(step.Mean.From, Absence.Leaves)].Count())
            .Column("skip a period", step => gaps[(step.Mean.From, Absence.Skips)].Count())
            .Column("infeasible", step => step.Infeasible)
            .Build();
    }

    public Chart Path()
    {
        Series SeriesOf(string name, SeriesStyle style, Func<MeanChange, double> part)
        {
            Dot[] points =
            [
                (0, 0),
                .. results.Steps.Select((step, at) => new Dot(at + 1, Plotted(part(step.Cumulative)))),
            ];
            return new Series(name, style) { Line = points, Markers = points };
        }

        Series[] means =
        [
            SeriesOf("productivity", SeriesStyle.Blue with { Thickness = 3 }, mean => mean.Productivity),
            SeriesOf("efficiency change", SeriesStyle.Purple, mean => mean.EfficiencyChange),
            SeriesOf("technical change", SeriesStyle.Green, mean => mean.TechnicalChange),
        ];
        Dot[] own = [.. results.Chains.Select(PointOf).Where(dot => double.IsFinite(dot.Y))];
        int beyond = (int)(BeyondTheEdge * own.Length);
        double[] shown =
        [
            .. means.SelectMany(mean => mean.Line).Select(dot => dot.Y).Where(double.IsFinite),
            .. own.Select(dot => dot.Y).Order().Take(beyond..^beyond),
        ];
        return new Chart(
            "path",
            $"The mean changes, chained from {results.Layout.Periods[0]}."
                + Chart.NoteOnThinning(own.Length, Chart.MostDots),
            new ChartAxis("period", Ticks: results.Layout.Periods),
            new ChartAxis(results.IsRatio ? "cumulative change, %" : "cumulative change")
            {
                Limits = (shown.Min(), shown.Max()),
            },
            [
                new($"one {results.Words.Unit}'s productivity", SeriesStyle.Guide)
                {
                    Dots = [.. Chart.Thinned(own.Length, Chart.MostDots).Select(at => own[at])],
                },
                .. means,
            ]
        );
    }

    public Dot PointOf(ChainedChange step) =>
        (Array.IndexOf(results.Layout.Periods, step.Change.To), Plotted(step.SoFar));

    public static string TitleOf(string from, string to) => $"{Spelling.Brief(from)} to {Spelling.Brief(to)}";

    public int LastRowOf(string id) => _rows[id].Last();

    private double Plotted(double index) => results.IsRatio ? 100 * (index - 1) : index;

    private ExhibitBuilder<PeriodStep> ByStep(string caption) =>
        Exhibit.Of(caption, results.Steps).Label("periods", step => TitleOf(step.Mean.From, step.Mean.To));

    private Exhibit Movers(string caption, Func<PeriodStep, IEnumerable<ProductivityChange>> inOrder) =>
        Exhibit
            .Of(
                caption
                    + (
                        results.Steps.Length > MostStepsListed
                            ? $", in the last {MostStepsListed} of {results.Steps.Length} steps"
                            : ""
                    ),
                results.Steps.TakeLast(MostStepsListed).SelectMany(step => inOrder(step).Take(MoversEachWay))
            )
            .Label("periods", change => TitleOf(change.From, change.To))
            .Label(results.Words.Unit, change => results.Words.TitleOf(results.Panel, LastRowOf(change.Id)))
            .Column("productivity", change => Change(change.Productivity))
            .Column("efficiency change", change => Change(change.EfficiencyChange))
            .Column("technical change", change => Change(change.TechnicalChange))
            .Build();
}
