using System.Text.Json.Serialization;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Studies;

/// <summary>An estimator's public results, with what only the report needs.</summary>
internal sealed record EstimatorSummary(
    [property: JsonPropertyName("result")] EstimatorResult Result,
    [property: JsonPropertyName("cost_errors")] double[] CostErrors,
    [property: JsonPropertyName("shape")] CostShape Shape,
    [property: JsonPropertyName("direction")] double[]? Direction,
    [property: JsonPropertyName("whole_fit")] Certificate? WholeFit
);

/// <summary>One estimator's part of a study: tune, fit each fold, resample, summarise.</summary>
internal sealed class EstimatorStudy
{
    /// <summary>A fit to half the rows is too quick to be worth a stored result of its own.</summary>
    private const int DrawsPerUnit = 10;

    private readonly Contender _contender;
    private readonly StudyDesign _design;
    private readonly Tuning _tuning;
    private readonly Batches _draws;
    private readonly Stage<FoldOutcome> _fits;
    private readonly Stage<GridReading[]> _resamples;

    public EstimatorStudy(string key, Contender contender, StudyDesign design)
    {
        _contender = contender;
        _design = design;
        _tuning = new Tuning(key, Learner, design.Folds);
        _draws = new Batches(contender.Direction is null ? 0 : design.Options.Bootstrap, DrawsPerUnit);
        _fits = new($"{key}/fold", design.Folds.Count, FitFold) { Bytes = Learner.Bytes };
        _resamples = new($"{key}/resample", _draws.Count, Resample) { Bytes = Learner.Bytes / 2 };
        Summary = new($"{key}/summary", 1, Summarise) { Bytes = design.Options.Efficiency is null ? 0 : Learner.Bytes };
    }

    public Stage<EstimatorSummary> Summary { get; }

    public Experiment Experiment => new(_contender.Title, [_tuning.Stage, _fits, _resamples, Summary]);

    private Learner Learner => _contender.Learner;

    /// <summary>The middle one of the folds' settings.</summary>
    private static FitSetting Typical(FoldOutcome[] fits) =>
        fits.Select(fit => FitSetting.Of(fit.Trained.Fit))
            .OrderBy(setting => setting.SlopeBound)
            .ThenBy(setting => setting.Shrinkage)
            .ElementAt(fits.Length / 2);

    private FoldOutcome FitFold(WorkUnit unit)
    {
        var setting = _tuning.Choice(unit.Index, unit.Earlier);
        return FoldOutcome.Of(Learner, _design.Folds, unit.Index, setting, unit.Cancellation);
    }

    private GridReading[] Resample(WorkUnit unit)
    {
        var setting = Typical([.. _fits.All(unit.Earlier)]);
        var draws = _draws.Tasks(unit.Index);
        return [.. draws.Select(draw => HalfSampling.Draw(Learner, setting, _design, draw, unit.Cancellation))];
    }

    private EstimatorSummary Summarise(WorkUnit unit)
    {
        var sample = _design.Sample;
        FoldOutcome[] fits = [.. _fits.All(unit.Earlier)];
        var function = Learner.MeanCostOf(fits.Select(fit => fit.Trained), _design.Folds);
        double[] errors = _design.Folds.InRowOrder(fits.Select(fit => fit.CostErrors));

        var result = ResultOf(fits, function, errors);
        if (_resamples.Count > 0)
        {
            GridReading[] draws = [.. _resamples.All(unit.Earlier).SelectMany(batch => batch)];
            result = result with { Intervals = HalfSampling.Intervals(result.Grid, draws) };
        }

        Certificate? wholeFit = null;
        if (_design.Options.Efficiency is { } method && Learner is ShapeLearner shaped)
        {
            var whole = shaped.SolveAll(Typical(fits), unit.Cancellation);
            result = result with { Efficiency = Efficiency.Of(whole.Distances, method) };
            wholeFit = Certificate.Of(whole.Evidence);
        }

        var shape = CostShape.Of(function, sample, _design.Grid);
        return new EstimatorSummary(result, errors, shape, _contender.Direction?.In(sample), wholeFit);
    }

    private EstimatorResult ResultOf(FoldOutcome[] fits, AveragedCost function, double[] errors)
    {
        var sample = _design.Sample;
        var folds = _design.Folds;
        double[] radial = folds.InRowOrder(fits.Select(fit => fit.RadialDistances));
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
            ShareAboveMpss = function.ShareAboveMpss(sample),
        };
    }
}
