using System.Text.Json.Serialization;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Studies;

/// <summary>An estimator's public results, with what only the report needs.</summary>
internal sealed record EstimatorSummary(
    [property: JsonPropertyName("result")] EstimatorResult Result,
    [property: JsonPropertyName("cost_errors")] double[] CostErrors,
    [property: JsonPropertyName("radial_distances")] double[] RadialDistances,
    [property: JsonPropertyName("shape")] CostShape Shape,
    [property: JsonPropertyName("direction")] double[]? Direction,
    [property: JsonPropertyName("whole_fit")] Certificate? WholeFit
);

/// <summary>One estimator's part of a study: tune, fit each fold, resample, summarise.</summary>
internal sealed class EstimatorStudy
{
    private const int DrawsPerUnit = 10;
    private readonly CostEstimator _estimator;
    private readonly Direction? _direction;
    private readonly Learner _learner;
    private readonly Folds _folds;
    private readonly OutputGrid _grid;
    private readonly StudyOptions _options;
    private readonly Stage<FoldOutcome> _fits;
    private readonly Stage<double[][][]> _draws;

    public EstimatorStudy(
        string key,
        CostEstimator estimator,
        Direction? direction,
        Sample sample,
        Folds folds,
        OutputGrid grid,
        StudyOptions options
    )
    {
        _estimator = estimator;
        _direction = direction;
        _folds = folds;
        _grid = grid;
        _options = options;
        _learner = estimator switch
        {
            CostEstimator.CnlsD => ShapeLearner.Bounded(sample, direction!.In(sample), options.SlopeBounds),
            CostEstimator.Shrunk => ShapeLearner.Shrunk(sample, options.SlopeBounds),
            CostEstimator.Kernel => new KernelLearner(sample, options.Seed),
            _ => new PolynomialLearner(sample, estimator == CostEstimator.Linear ? 1 : 2),
        };
        var validation = new CrossValidation(key, _learner, folds);
        _fits = new($"{key}/fold", folds.Count, (fold, earlier, cancellation) =>
            CrossValidation.Score(_learner, folds, fold, validation.Choice(fold, earlier), cancellation)
        )
        {
            Bytes = validation.Bytes,
        };
        _draws = new(
            $"{key}/resample",
            direction is null ? 0 : (options.Bootstrap + DrawsPerUnit - 1) / DrawsPerUnit,
            Resample
        )
        {
            Bytes = validation.Bytes / 2,
        };
        Summary = new($"{key}/summary", 1, (_, earlier, cancellation) => Summarise(earlier, cancellation))
        {
            Bytes = options.Efficiency is null ? 0 : validation.Bytes,
        };
        Experiment = new Experiment(
            $"{estimator.Word()} {direction}".TrimEnd(),
            [validation.Tuning, _fits, _draws, Summary]
        );
    }

    public Stage<EstimatorSummary> Summary { get; }

    public Experiment Experiment { get; }

    /// <summary>The middle one of the folds' settings.</summary>
    private static FoldFit Typical(FoldOutcome[] fits) =>
        fits.Select(fit => fit.Trained.Fit)
            .OrderBy(fit => fit.SlopeBound)
            .ThenBy(fit => fit.Shrinkage)
            .ElementAt(fits.Length / 2);

    private double[][][] Resample(int unit, IResults earlier, CancellationToken cancellation)
    {
        var setting = Typical([.. _fits.All(earlier)]);
        int first = unit * DrawsPerUnit;
        return
        [
            .. Enumerable
                .Range(first, Math.Min(DrawsPerUnit, _options.Bootstrap - first))
                .Select(draw => HalfSampling.Draw(_learner, setting, _grid, _options.Seed, draw, cancellation)),
        ];
    }

    private EstimatorSummary Summarise(IResults earlier, CancellationToken cancellation)
    {
        var sample = _learner.Sample;
        FoldOutcome[] fits = [.. _fits.All(earlier)];
        var function = new AveragedCost(
            sample.Cube,
            [.. fits.Select((fit, fold) => _learner.CostOf(fit.Trained, _folds.Outside(fold)))]
        );
        double[] errors = CrossValidation.ByRow(_folds, fits.Select(fit => fit.CostErrors));
        double[] radial = CrossValidation.ByRow(_folds, fits.Select(fit => fit.RadialDistances));
        var grid = _grid.Read(function);
        var whole = _options.Efficiency is null
            ? null
            : (_learner as ShapeLearner)?.Solve(_folds.Outside(), Typical(fits), cancellation).Solution;
        var result = new EstimatorResult
        {
            Estimator = _estimator,
            Direction = _direction?.Name,
            RadialMse = _folds.Mse(radial),
            CostMse = _folds.Mse(errors),
            OutOfRange = errors.Where((error, row) => !double.IsFinite(error + radial[row])).Count(),
            PredictedCosts = [.. errors.Select((error, row) => sample.Columns[0][row] - error * sample.Cube.Range[0])],
            Folds = Array.ConvertAll(fits, fit => fit.Trained.Fit),
            Grid = grid,
            Ratios = _grid.ReadRatios(function),
            ShareAboveMpss = function.ShareAboveMpss(sample),
            Intervals =
                _draws.Count == 0
                    ? null
                    : HalfSampling.Intervals(grid, [.. _draws.All(earlier).SelectMany(unit => unit)]),
            Efficiency = whole is null ? null : Efficiency.Of(whole.Distances, _options.Efficiency!.Value),
        };
        return new EstimatorSummary(
            result,
            errors,
            radial,
            CostShape.Of(function, sample, _grid),
            _direction?.In(sample),
            whole is null ? null : Certificate.Of(whole.Evidence)
        );
    }
}
