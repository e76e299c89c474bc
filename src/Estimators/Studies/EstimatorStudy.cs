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
    private readonly Stage<GridReading[]> _resamples;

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

    public Stage<EstimatorSummary> Summary { get; }

    public Experiment Experiment => new(_contender.Title, [_direction, _tuning.Stage, _fits, _resamples, Summary]);

    private EfficiencyMethod? EfficiencyMethod => _contender.KeepsShape ? _design.Options.Efficiency : null;

    private bool NeedsWholeFit => EfficiencyMethod is not null || _design.Options.Context.Count > 0;

    public UnitReading[] Units(IResults results) =>
        UnitReading.All(LearnerFor(results), [.. _fits.All(results).Select(fit => fit.Trained)]);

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

    private GridReading[] Resample(WorkUnit unit)
    {
        var learner = LearnerFor(unit.Earlier);
        var setting = learner.ForIntervals(Typical([.. _fits.All(unit.Earlier)]));
        return
        [
            .. _draws.Tasks(unit.Index).Select(draw => HalfSampling.Draw(learner, setting, draw, unit.Cancellation)),
        ];
    }

    private EstimatorSummary Summarise(WorkUnit unit)
    {
        var learner = LearnerFor(unit.Earlier);
        FoldOutcome[] fits = [.. _fits.All(unit.Earlier)];
        var function = learner.MeanCostOf(fits.Select(fit => fit.Trained));
        double[] errors = _design.Folds.InRowOrder(fits.Select(fit => fit.CostErrors));
        double[] logErrors = _design.Folds.InRowOrder(fits.Select(fit => fit.LogErrors));
        var result = ResultOf(fits, function, errors) with { LogMse = _design.Folds.Mse(logErrors) };
        if (_resamples.Count > 0)
        {
            GridReading[] draws = [.. _resamples.All(unit.Earlier).SelectMany(batch => batch)];
            result = result with { Intervals = HalfSampling.Intervals(result.Grid, draws) };
        }

        Trained? whole = null;
        if (NeedsWholeFit)
        {
            int[] rows = [.. Enumerable.Range(0, _design.Sample.Count)];
            whole = learner.Train(rows, Typical(fits), stream: fits.Length, unit.Cancellation);
            result = result with { Efficiency = Split(whole, learner.Noise), Context = Effects(whole, learner) };
        }

        var shape = CostShape.Of(function, _design.Sample, _design.Grid);
        return new EstimatorSummary(result, errors, logErrors, shape, _contender.KeepsShape ? learner.Direction : null)
        {
            WholeFit = whole?.Fit.Certificate,
            Turn = fits.Average(fit => fit.Trained.Turn),
            Noise = learner.Noise,
            FailedTuningFits = _tuning.Failures(unit.Earlier),
        };
    }

    private Efficiency? Split(Trained whole, Noise noise)
    {
        if (EfficiencyMethod is not { } method)
            return null;
        return noise == Noise.Proportional
            ? Efficiency.OfLogs(whole.Residuals, method)
            : Efficiency.Of(whole.Residuals, method);
    }

    /// <summary>A term in the logarithm stands as it is. A distance is given as its part along cost.</summary>
    private static ContextEffect[] Effects(Trained whole, Learner learner)
    {
        double alongCost = learner.Direction[UnitCube.CostColumn] * learner.Sample.Cube.CostRange;
        double unit = learner.Noise == Noise.Proportional ? 1 : alongCost;
        return Array.ConvertAll(whole.Context, effect =>
            effect with
            {
                Coefficient = unit * effect.Coefficient,
                StandardError = unit * effect.StandardError,
            }
        );
    }

    private EstimatorResult ResultOf(FoldOutcome[] fits, AveragedCost function, double[] errors)
    {
        var sample = _design.Sample;
        var folds = _design.Folds;
        double[] radial = folds.InRowOrder(fits.Select(fit => fit.RadialDistances));
        var shares = function.SharesOfRows(sample);
        return new EstimatorResult
        {
            Estimator = _contender.Estimator,
            Direction = _contender.Direction?.Name,
            RadialMse = folds.Mse(radial),
            CostMse = folds.Mse(errors),
            OutOfRange = errors.Where((error, row) => !double.IsFinite(error + radial[row])).Count(),
            PredictedCosts = [.. sample.Costs.Zip(errors, (cost, error) => cost - error * sample.Cube.CostRange)],
            Folds = Array.ConvertAll(fits, fit => fit.Trained.Fit),
            Grid = _design.Grid.Read(function),
            Ratios = _design.Grid.ReadRatios(function),
            ShareAboveMpss = shares.AboveMpss,
            ShareWithNegativeMarginalCost = shares.WithNegativeMarginalCost,
        };
    }
}
