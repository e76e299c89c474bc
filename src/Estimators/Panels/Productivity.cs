using Sddf.Estimators.Statistics;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Panels;

/// <summary>
/// Each producer's change in productivity from one period to the next, split into efficiency change and technical
/// change.
/// </summary>
public sealed class Productivity
{
    private readonly IChangeModel _model;
    private readonly IChangeModel? _stochastic;

    internal Productivity(
        Sample sample,
        IReadOnlyList<string> ids,
        IReadOnlyList<string> periods,
        ProductivityOptions options
    )
    {
        Options = options;
        Panel = CheckedLayout(sample, ids, periods, options.Periods);
        _model = options.Technology switch
        {
            ProductivityTechnology.Dea or ProductivityTechnology.Sbm => new DeaChanges(sample, Panel, options),
            ProductivityTechnology.CnlsD => new PooledChanges(sample, Panel, options),
        };
        _stochastic = _model is PooledChanges ? _model : PooledChanges.BesideDea(sample, Panel, options);
    }

    internal ProductivityOptions Options { get; }

    internal PanelLayout Panel { get; }

    /// <summary>The changes themselves, and then any stochastic fit that stands beside them.</summary>
    internal Experiment[] Experiments =>
        [
            new("productivity", [_model.Stage]),
            .. _stochastic is null || _stochastic == _model
                ? []
                : new Experiment[] { new("technical change", [_stochastic.Stage]) },
        ];

    /// <summary>Measures the changes in this process, on all cores.</summary>
    /// <param name="sample">The rows of all periods.</param>
    /// <param name="ids">Each row's producer. A row with an empty id shapes the frontier, and has no change.</param>
    /// <param name="periods">Each row's period. See <see cref="ProductivityOptions.Periods"/>.</param>
    /// <param name="options">The choices.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">An id repeats in a period, or the options do not suit the data.</exception>
    public static ProductivityResult Measure(
        Sample sample,
        IReadOnlyList<string> ids,
        IReadOnlyList<string> periods,
        ProductivityOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var work = new Productivity(sample, ids, periods, options ?? new ProductivityOptions());
        return work.Gather(LocalRun.Of(work.Experiments[..1], cancellation: cancellation));
    }

    internal ProductivityResult Gather(IResults results)
    {
        var found = _model.Gather(results);
        var changes = Panel.Links.Zip(found.Changes, (link, change) =>
            new ProductivityChange(
                Panel.Ids[link.Earlier],
                Panel.Periods[link.Step],
                Panel.Periods[link.Step + 1],
                IndexOf(change.Productivity),
                IndexOf(change.Efficiency),
                IndexOf(change.Technical)
            )
            {
                PureChange = IndexOf(double.IsFinite(change.Scale) ? change.Pure : double.NaN),
                ScaleChange = IndexOf(change.Scale),
            }
        );
        var means = Enumerable.Range(0, Panel.Periods.Length - 1).Select(step => MeanOf(step, found));
        return new ProductivityResult([.. changes], [.. means], found.Certificate);
    }

    /// <summary>
    /// The technical change from the first period to the last, by the stochastic fit if that converged.
    /// </summary>
    internal MeanChange? StochasticShift(IResults results) =>
        _stochastic?.Gather(results) is { Certificate.Converged: true, WholeShift: { } shift }
            ? WithShift(new MeanChange(Panel.Periods[0], Panel.Periods[^1], double.NaN, double.NaN, double.NaN), shift)
            : null;

    private static PanelLayout CheckedLayout(
        Sample sample,
        IReadOnlyList<string> ids,
        IReadOnlyList<string> labels,
        IReadOnlyList<string>? order
    )
    {
        if (ids.Count != sample.Count || labels.Count != sample.Count)
            throw new InputException($"There are {ids.Count} ids and {labels.Count} periods, for {sample.Count} rows.");
        string[] periods = order is null
            ? PeriodOrder.Of(labels, arePeriods: true)
            : PeriodOrder.AsListed(labels, order);
        if (periods.Length is < 2 or > Effects.MostLevels)
        {
            throw new InputException(
                $"Productivity needs 2 to {Effects.MostLevels} periods, and there are {periods.Length:N0}."
            );
        }

        var layout = new PanelLayout(ids, labels, periods);
        if (layout.Repeated is [int first, int second, ..])
        {
            throw new InputException(
                $"One id has two rows in period {labels[first]}: {sample.NameOfRow(first)} "
                    + $"and {sample.NameOfRow(second)}. Merge them, or leave one out."
            );
        }
        return layout.Links.Length > 0
            ? layout
            : throw new InputException("No id appears in two neighbouring periods, so there is no change to measure.");
    }

    /// <summary>Adding zero turns −0 into 0.</summary>
    private double IndexOf(double level) => Options.Index == ProductivityIndex.Malmquist ? Math.Exp(level) : level + 0;

    private MeanChange MeanOf(int step, LevelChanges found)
    {
        LevelChange[] feasible =
        [
            .. found.Changes.Where((change, at) => Panel.Links[at].Step == step && double.IsFinite(change.Technical)),
        ];
        double Mean(Func<LevelChange, double> part) =>
            IndexOf(feasible.Select(part).DefaultIfEmpty(double.NaN).Average());
        var mean = new MeanChange(
            Panel.Periods[step],
            Panel.Periods[step + 1],
            Mean(change => change.Productivity),
            Mean(change => change.Efficiency),
            Mean(change => change.Technical)
        )
        {
            PureChange = Mean(change => change.Pure),
            ScaleChange = Mean(change => change.Scale),
        };
        return found.Shifts?[step] is { } shift ? WithShift(mean, shift) : mean;
    }

    private MeanChange WithShift(MeanChange mean, Estimate shift)
    {
        int freedom = Math.Max(1, Panel.Producers.Count - 1);
        double reach = CriticalValue.OfStudent(FitOptions.Usual.Level, freedom) * shift.StandardError;
        return mean with
        {
            TechnicalChange = IndexOf(shift.Mean),
            TechnicalLow = IndexOf(shift.Mean - reach),
            TechnicalHigh = IndexOf(shift.Mean + reach),
        };
    }
}
