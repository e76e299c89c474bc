using Sddf.Estimators.Work;

namespace Sddf.Estimators.Studies;

/// <summary>One estimator's part of a study: find its direction, tune, fit each fold, resample, summarise.</summary>
internal sealed class EstimatorStudy
{
    /// <summary>A fit to half the rows is too quick to be worth a stored result of its own.</summary>
    private const int DrawsPerItem = 10;

    private readonly StudyDesign _design;
    private readonly Estimator _fitted;
    private readonly FitOptions _planned;
    private readonly Stage<double[]> _direction;
    private readonly NestedTuning _tuning;
    private readonly Batches _draws;
    private readonly Stage<FoldOutcome> _fits;
    private readonly Stage<GridReading[][]> _resamples;

    public EstimatorStudy(string key, StudyDesign design, Estimator estimator, Direction direction)
    {
        _design = design;
        Estimator = estimator;
        var tuned = design.Tuned(estimator);
        _fitted = tuned.Inner;
        _planned = design.OptionsFor(estimator, direction);
        _tuning = design.TuningOf(key, tuned, _planned, OptionsFrom);
        long bytes = _tuning.Stage.Bytes;
        _direction = new($"{key}/direction", direction.TakesFits ? 1 : 0, FindDirection) { Bytes = bytes };

        // By default only the likeliest to be recommended is resampled in advance.
        bool isResampled = design.Options.Bootstrap is null
            ? estimator == CostEstimator.Proportional
            : estimator.KeepsShape;
        _draws = new Batches(isResampled ? design.Options.Resamples : 0, DrawsPerItem);
        _fits = new($"{key}/fold", design.Folds.Count, FitFold) { Bytes = bytes };
        _resamples = new($"{key}/resample", _draws.Count, Resample) { Bytes = bytes / 2 };
        Summary = new($"{key}/summary", 1, Summarise) { Bytes = NeedsWholeFit ? bytes : 0 };
    }

    public Estimator Estimator { get; }

    /// <summary>Its one work item gives a summary for each period.</summary>
    public Stage<EstimatorSummary[]> Summary { get; }

    public Experiment Experiment =>
        new($"{Estimator} {DirectionName}".TrimEnd(), [_direction, _tuning.Stage, _fits, _resamples, Summary]);

    private string? DirectionName => Estimator.KeepsShape ? _planned.Direction.Name : null;

    private EfficiencyMethod? EfficiencyMethod =>
        Estimator.KeepsShape && Estimator.Supports.HasFlag(FitFeatures.Efficiency) ? _design.Options.Efficiency : null;

    private bool NeedsWholeFit => EfficiencyMethod is not null || _design.Options.Context.Count > 0;

    /// <summary>The folds' models, each under the estimator's name.</summary>
    public Model[] Models(IResults results) =>
        [.. _fits.All(results).Select(fit => fit.Model.With(fit.Model.Frame with { Estimator = Estimator.Name }))];

    /// <summary>For each period. The store keeps no estimator, so that is put back here.</summary>
    public EstimatorSummary[] Summaries(IResults results) =>
        Array.ConvertAll(Summary.Result(results), each =>
            each with
            {
                Result = each.Result with { Estimator = Estimator },
            }
        );

    /// <summary>
    /// The summaries of an estimator that is recommended, and so has intervals even if it had none planned.
    /// </summary>
    public EstimatorSummary[] AsRecommended(IResults results) =>
        WithIntervals(
            Summaries(results),
            _draws.Count > 0
                ? []
                : Draw(Enumerable.Range(0, _design.Options.Resamples), results, CancellationToken.None)
        );

    private FitOptions OptionsFrom(IResults results) =>
        _direction.Count == 0
            ? _planned
            : _planned with
            {
                Direction = Direction.InCube(_planned.Direction.Name, _direction.Result(results)),
            };

    /// <summary>The middle one of the folds' choices.</summary>
    private FitOptions TypicalChoice(IResults results) =>
        Enumerable
            .Range(0, _fits.Count)
            .Select(fold => _tuning.Choice(fold, results))
            .OrderBy(options => (options.SlopeBound, options.Shrinkage))
            .ElementAt(_fits.Count / 2);

    private double[] FindDirection(WorkItem item) =>
        NormalRule
            .Find(_design.Sample, new FitOptions { Threads = item.Threads }, item.Cancellation)
            .In(_design.Sample);

    private FoldOutcome FitFold(WorkItem item) =>
        FoldOutcome.Of(_fitted, _design, _tuning.Choice(item.Index, item.Earlier), item.Index, item.Cancellation);

    private GridReading[][] Resample(WorkItem item) => Draw(_draws.Tasks(item.Index), item.Earlier, item.Cancellation);

    private GridReading[][] Draw(IEnumerable<int> draws, IResults results, CancellationToken cancellation)
    {
        var options = _fitted.ForIntervals(TypicalChoice(results));
        return [.. draws.Select(draw => HalfSampling.Draw(_fitted, _design, options, draw, cancellation))];
    }

    private EstimatorSummary[] Summarise(WorkItem item)
    {
        Fit FitAllRows() =>
            _fitted.Fit(_design.Sample, TypicalChoice(item.Earlier) with { Stream = _fits.Count }, item.Cancellation);

        var whole = NeedsWholeFit ? FitAllRows() : null;
        var reader = new FitReader(_design, DirectionName, [.. _fits.All(item.Earlier)])
        {
            Whole = whole,
            Split = EfficiencyMethod is { } method ? Efficiency.Of(whole!, method) : null,
            FailedTuningFits = _tuning.Failures(item.Earlier),
        };
        GridReading[][] draws = [.. _resamples.All(item.Earlier).SelectMany(batch => batch)];
        return WithIntervals([.. _design.Periods.Select(reader.Summarise)], draws);
    }

    private EstimatorSummary[] WithIntervals(EstimatorSummary[] byPeriod, GridReading[][] draws)
    {
        EstimatorSummary InPeriod(EstimatorSummary summary, int place)
        {
            var intervals = HalfSampling.Intervals(
                summary.Result.Grid,
                Array.ConvertAll(draws, draw => draw[place]),
                _design.Options.Level
            );
            return summary with { Result = summary.Result with { Intervals = intervals } };
        }
        return draws.Length == 0 ? byPeriod : [.. byPeriod.Select(InPeriod)];
    }
}
