using Sddf.Estimators.Panels;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Studies;

/// <summary>A study's periods, and what follows from their being the same producers'.</summary>
internal sealed class PanelOutcome
{
    private readonly PanelLayout _layout;
    private readonly PanelFits _fits;
    private readonly PersistentGaps _gaps;
    private readonly int?[] _ranks;

    /// <param name="noise">The panel, with its noise.</param>
    /// <param name="studies">One for each period, or one for all.</param>
    /// <param name="results">Their finished work.</param>
    public PanelOutcome(PanelNoise noise, IReadOnlyList<CostStudy> studies, IResults results)
    {
        Noise = noise;
        _layout = noise.Layout;

        // Noise that is given is corrected whatever the errors say, since one period cannot show the gain.
        Trial = CorrectionTrial.Of([.. studies.SelectMany(study => study.LogErrors(results))]);
        bool takesCorrected = Trial is { } trial && (trial.Helps || !noise.Setting.IsMeasured);
        _fits = new PanelFits(
            noise.Sample,
            _layout,
            [.. studies.SelectMany(study => study.Gather(results, takesCorrected))]
        );
        CorrectedOutputs = _fits.Periods.Any(fits => fits.IsCorrected) ? noise.Correction!.Outputs : [];

        var options = _fits.Periods[0].Design.Options;
        var swings = (Trial, takesCorrected) switch
        {
            (not null, false) => Swings.Real,
            _ when noise.Drivers.Any(output => output.Deviation.Estimate > 0) => Swings.Noise,
            _ => Swings.Unclear,
        };
        ShortRun = new ShortRun(_layout, _fits.Changes(), _fits.ExpectedChanges(), swings, options.Level);

        double[] variances = Array.ConvertAll(_fits.Readings, reading => reading.LogVariance);
        _gaps = new PersistentGaps(
            _layout,
            Vectors.Scaled(_fits.Gaps(), WasteSign),
            variances,
            takesCorrected ? ShortRun.NoiseVariance : 0
        );
        _ranks = Ranks(_gaps.ByProducer);
        var persistence = _gaps.Persistence.IntervalAt(options.Level);
        Persistence = persistence with { Low = Math.Max(-1, persistence.Low), High = Math.Min(1, persistence.High) };
        if (options.Efficiency is { } method && _gaps.BetweenVariance > 0)
            Efficiency = new PanelEfficiency(_gaps, method, options.Level);
        Periods = [.. _fits.Periods.Select(OutcomeOf)];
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

    /// <summary>The sign of an inefficient producer's gap: it costs more, or makes less.</summary>
    private int WasteSign => Noise.Sample.Cube.IsProduction ? -1 : 1;

    public Interval[] ShortRunCostsAtMedians(StudyOutcome period) => [.. period.Lead.LongRunCosts.Select(ShortRun.Of)];

    private static int?[] Ranks(Estimate[] gaps)
    {
        var ranks = new int?[gaps.Length];
        var lowestFirst = gaps.Index().Where(gap => !double.IsNaN(gap.Item.Mean)).OrderBy(gap => gap.Item.Mean);
        foreach (var (place, gap) in lowestFirst.Index())
            ranks[gap.Index] = place + 1;
        return ranks;
    }

    private StudyOutcome OutcomeOf(PeriodFits fits, int period)
    {
        int[] rows = _layout.RowsIn(period);
        fits = fits with { Model = _fits.ModelOf(period, ShortRun.Rule) };
        return new StudyOutcome(Efficiency is null ? fits : fits.With(Efficiency.Overall(rows)))
        {
            Histories = Array.ConvertAll(rows, ReadingOf),
        };
    }

    private PanelReading ReadingOf(int row)
    {
        int producer = _layout.Producers.OfRow[row];
        double level = Math.Exp(WasteSign * _gaps.Gaps[row]);
        var shortRun = Array.ConvertAll(_fits.Readings[row].LongRunCosts, cost => ShortRun.Of(cost).Times(level));
        var waste = _gaps.ByProducer[producer];
        return new PanelReading(waste with { Mean = WasteSign * waste.Mean }, _ranks[producer], shortRun)
        {
            PersistentEfficiency = Efficiency?.PersistentRatios[producer] ?? Interval.Unknown,
            TransientEfficiency = Efficiency?.TransientRatios[row] ?? double.NaN,
        };
    }
}
