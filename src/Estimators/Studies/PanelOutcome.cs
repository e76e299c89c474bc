using Sddf.Estimators.Panels;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Studies;

/// <summary>A study's periods, and what follows from their being the same producers'.</summary>
internal sealed class PanelOutcome
{
    private readonly PanelLayout _layout;
    private readonly double[] _costs;
    private readonly PeriodFits[] _fits;
    private readonly ProducerReading[] _units;
    private readonly PersistentGaps _gaps;
    private readonly int?[] _ranks;

    /// <param name="noise">The panel, with its noise.</param>
    /// <param name="studies">One for each period, or one for all.</param>
    /// <param name="results">Their finished work.</param>
    public PanelOutcome(PanelNoise noise, IReadOnlyList<CostStudy> studies, IResults results)
    {
        Noise = noise;
        _layout = noise.Layout;
        _costs = noise.Sample.Costs;

        // Noise that is given is corrected whatever the errors say, since one period cannot show the gain.
        Trial = CorrectionTrial.Of([.. studies.SelectMany(study => study.LogErrors(results))]);
        bool takesCorrected = Trial is { } trial && (trial.Helps || !noise.Setting.IsMeasured);
        _fits = [.. studies.SelectMany(study => study.Gather(results, takesCorrected))];
        CorrectedOutputs = _fits.Any(fits => fits.IsCorrected) ? noise.Correction!.Outputs : [];
        var options = _fits[0].Design.Options;

        _units = new ProducerReading[_costs.Length];
        foreach (var (row, unit) in _fits.SelectMany((fits, period) => _layout.RowsIn(period).Zip(fits.Units)))
            _units[row] = unit;
        double[] gaps = [.. _costs.Zip(_units, (cost, unit) => Logarithms.Of(cost) - Logarithms.Of(unit.ExpectedCost))];
        _gaps = new PersistentGaps(_layout, gaps, Array.ConvertAll(_units, unit => unit.LogVariance));
        _ranks = Ranks(_gaps.ByProducer);
        var persistence = _gaps.Persistence.IntervalAt(options.Level);
        Persistence = persistence with { Low = Math.Max(-1, persistence.Low), High = Math.Min(1, persistence.High) };
        Efficiency =
            options.Efficiency is { } method && _gaps.BetweenVariance > 0
                ? new PanelEfficiency(_gaps, method, options.Level)
                : null;

        double[] expectedChanges = Array.ConvertAll(_layout.Links, link =>
            Logarithms.Of(Expected(link.Step, link.Later)) - Logarithms.Of(Expected(link.Step, link.Earlier))
        );
        ShortRun = new ShortRun(
            _layout,
            _costs,
            expectedChanges,
            areSwingsReal: Trial is not null && !takesCorrected,
            options.Level
        );
        Periods = [.. _fits.Select(OutcomeOf)];
    }

    public IReadOnlyList<StudyOutcome> Periods { get; }

    public PanelNoise Noise { get; }

    /// <summary>Null if no correction was tried.</summary>
    public CorrectionTrial? Trial { get; }

    /// <summary>The outputs whose corrected values the recommended estimator takes.</summary>
    public string[] CorrectedOutputs { get; }

    /// <inheritdoc cref="PersistentGaps.Persistence"/>
    public Interval Persistence { get; }

    public ShortRun ShortRun { get; }

    /// <summary>
    /// Null if it was not asked for, or too few producers are linked. Each period then has its own split.
    /// </summary>
    public PanelEfficiency? Efficiency { get; }

    public double[] ShortRunCostsAtMedians(StudyOutcome period) => ShortRun.Of(period.Lead.AtMedians.MarginalCosts);

    private static int?[] Ranks(Estimate[] gaps)
    {
        var ranks = new int?[gaps.Length];
        var lowestFirst = gaps.Index().Where(gap => !double.IsNaN(gap.Item.Mean)).OrderBy(gap => gap.Item.Mean);
        foreach (var (place, gap) in lowestFirst.Index())
            ranks[gap.Index] = place + 1;
        return ranks;
    }

    /// <summary>A row's observed outputs, less any that a period's function lacks.</summary>
    private double[] OutputsFor(int period, int row) =>
        Array.ConvertAll(_fits[period].Period.Sample.OutputNames, name =>
            Noise.Sample.Columns[Array.IndexOf(Noise.Sample.Cube.Names, name)][row]
        );

    /// <summary>
    /// The cost of any row's observed outputs by one period's function, in that period's mean context.
    /// </summary>
    private double Expected(int period, int row) => PossibleCost.Of(_fits[period].Model, OutputsFor(period, row));

    private StudyOutcome OutcomeOf(PeriodFits fits, int period)
    {
        int[] rows = _layout.RowsIn(period);
        var known = new KnownProducers(
            fits.IsCorrected ? CorrectionsOf(fits) : null,
            period == _fits.Length - 1 ? Forecaster() : null
        );
        if (known is not { Corrections: null, Forecaster: null })
            fits = fits with { Model = fits.Model.With(fits.Model.Frame with { Producers = known }) };
        return new StudyOutcome(Efficiency is null ? fits : fits.With(Efficiency.Overall(rows)))
        {
            Histories = Array.ConvertAll(rows, ReadingOf),
        };
    }

    private PanelReading ReadingOf(int row)
    {
        int producer = _layout.Producers.OfRow[row];
        double[] shortRun = Vectors.Scaled(ShortRun.Of(_units[row].MarginalCosts), Math.Exp(_gaps.Gaps[row]));
        return new PanelReading(_gaps.ByProducer[producer], _ranks[producer], shortRun)
        {
            PersistentEfficiency = Efficiency?.PersistentRatios[producer] ?? Interval.Unknown,
            TransientEfficiency = Efficiency?.TransientRatios[row] ?? double.NaN,
        };
    }

    /// <summary>Those of a period's own rows, or in a pooled study of all.</summary>
    private CorrectedRows CorrectionsOf(PeriodFits fits)
    {
        var rows =
            from period in Enumerable.Range(0, _fits.Length)
            where _fits[period].Design == fits.Design
            from row in _layout.RowsIn(period)
            select new CorrectedRow(
                _layout.Ids[row],
                _layout.Periods[period],
                OutputsFor(period, row),
                _units[row].Outputs
            );
        return new CorrectedRows([.. rows]);
    }

    private Forecaster? Forecaster()
    {
        LastRow AsLast(int row) =>
            new(_costs[row], Expected(_fits.Length - 1, row), Age: _fits.Length - _layout.PeriodOf[row]);
        var lastRows =
            from row in _layout.Rows
            where _layout.Ids[row].Length > 0 && _costs[row] > 0
            group row by _layout.Ids[row] into rows
            let last = AsLast(rows.MaxBy(row => _layout.PeriodOf[row]))
            where last.Expected is > 0 and < double.PositiveInfinity
            select (rows.Key, last);
        return ShortRun.Rule is { } rule ? new Forecaster(rule, lastRows.ToDictionary()) : null;
    }
}
