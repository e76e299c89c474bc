using Sddf.Estimators.Work;

namespace Sddf.Estimators.Studies;

/// <summary>One estimator's part of a study: find its direction, tune, fit each fold, resample, summarise.</summary>
internal sealed class EstimatorStudy
{
    /// <summary>A fit to half the rows is too quick to be worth a stored result of its own.</summary>
    private const int DrawsPerUnit = 10;

    private readonly Contender _contender;
    private readonly StudyDesign _design;
    private readonly Stage<double[]> _direction;
    private readonly Tuning _tuning;
    private readonly Batches _draws;
    private readonly Stage<FoldOutcome> _fits;
    private readonly Stage<GridReading[][]> _resamples;

    public EstimatorStudy(string key, Contender contender)
    {
        _contender = contender;
        _design = contender.Design;
        var planned = contender.Learner;
        long bytes = planned.Bytes;
        _direction = new($"{key}/direction", contender.Direction is { TakesFits: true } ? 1 : 0, FindDirection)
        {
            Bytes = bytes,
        };
        _tuning = new Tuning(key, planned) { LearnerFor = LearnerFor };
        _draws = new Batches(contender.KeepsShape ? _design.Options.Bootstrap : 0, DrawsPerUnit);
        _fits = new($"{key}/fold", _design.Folds.Count, FitFold) { Bytes = bytes };
        _resamples = new($"{key}/resample", _draws.Count, Resample) { Bytes = bytes / 2 };
        Summary = new($"{key}/summary", 1, Summarise) { Bytes = NeedsWholeFit ? bytes : 0 };
    }

    /// <summary>Its one unit gives a summary for each period.</summary>
    public Stage<EstimatorSummary[]> Summary { get; }

    public Experiment Experiment => new(_contender.Title, [_direction, _tuning.Stage, _fits, _resamples, Summary]);

    private bool NeedsWholeFit => _contender.EfficiencyMethod is not null || _design.Options.Context.Count > 0;

    public UnitReading[] Units(IResults results, StudyPeriod period) =>
        UnitReading.All(LearnerFor(results), [.. _fits.All(results).Select(fit => fit.Trained)], period);

    /// <summary>The middle one of the folds' settings.</summary>
    private static FitSetting Typical(FoldOutcome[] fits) =>
        fits.Select(fit => FitSetting.Of(fit.Trained.Fit))
            .OrderBy(setting => setting.SlopeBound)
            .ThenBy(setting => setting.Shrinkage)
            .ElementAt(fits.Length / 2);

    private Learner LearnerFor(IResults results) =>
        _direction.Count == 0 ? _contender.Learner : _contender.LearnerAlong(_direction.Result(results));

    private double[] FindDirection(WorkUnit unit) =>
        _contender.Direction!.ResolvedOn(_design.Sample, unit.Threads, unit.Cancellation).In(_design.Sample);

    private FoldOutcome FitFold(WorkUnit unit)
    {
        var setting = _tuning.Choice(unit.Index, unit.Earlier);
        return FoldOutcome.Of(LearnerFor(unit.Earlier), unit.Index, setting, unit.Cancellation);
    }

    private GridReading[][] Resample(WorkUnit unit)
    {
        var learner = LearnerFor(unit.Earlier);
        var setting = learner.ForIntervals(Typical([.. _fits.All(unit.Earlier)]));
        return
        [
            .. _draws.Tasks(unit.Index).Select(draw => HalfSampling.Draw(learner, setting, draw, unit.Cancellation)),
        ];
    }

    private EstimatorSummary[] Summarise(WorkUnit unit)
    {
        var learner = LearnerFor(unit.Earlier);
        FoldOutcome[] fits = [.. _fits.All(unit.Earlier)];
        int[] rows = [.. Enumerable.Range(0, _design.Sample.Count)];
        var reader = new FitReader(_contender, learner, fits)
        {
            Whole = NeedsWholeFit ? learner.Train(rows, Typical(fits), stream: fits.Length, unit.Cancellation) : null,
            Draws = [.. _resamples.All(unit.Earlier).SelectMany(batch => batch)],
            FailedTuningFits = _tuning.Failures(unit.Earlier),
        };
        return [.. _design.Periods.Select(reader.Summarise)];
    }
}
