using Sddf.Estimators.Work;

namespace Sddf.Estimators.Studies;

/// <summary>One estimator's part of a study: find its direction, tune, fit each fold, resample, summarise.</summary>
internal sealed class EstimatorStudy
{
    /// <summary>A fit to half the rows is too quick to be worth a stored result of its own.</summary>
    private const int DrawsPerItem = 10;

    private readonly Estimator _fitted;
    private readonly FitOptions _planned;
    private readonly Stage<double[]> _direction;
    private readonly NestedTuning _tuning;
    private readonly Batches _draws;
    private readonly Stage<FoldOutcome> _fits;
    private readonly Stage<HalfSample[]> _resamples;

    public EstimatorStudy(string key, StudyDesign design, Estimator estimator, Direction direction)
    {
        Design = design;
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

    public StudyDesign Design { get; }

    public Estimator Estimator { get; }

    /// <summary>Its one work item gives a summary for each period.</summary>
    public Stage<EstimatorSummary[]> Summary { get; }

    public Experiment Experiment =>
        new(
            $"{Estimator} {(Design.Correction is null ? DirectionName : "corrected")}".TrimEnd(),
            [_direction, _tuning.Stage, _fits, _resamples, Summary]
        );

    private string? DirectionName => Estimator.KeepsShape ? _planned.Direction.Name : null;

    private EfficiencyMethod? EfficiencyMethod =>
        Estimator.KeepsShape && Estimator.Supports.HasFlag(FitFeatures.Efficiency) ? Design.Options.Efficiency : null;

    private bool NeedsWholeFit => EfficiencyMethod is not null || Design.Options.Context.Count > 0;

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
    /// Its summaries once the recommendation is known. By default the recommended estimator has intervals, even if it
    /// had none planned, and no other has.
    /// </summary>
    public EstimatorSummary[] AsReported(EstimatorSummary[] summaries, bool isRecommended, IResults results)
    {
        if (Design.Options.Bootstrap is not null || isRecommended == _draws.Count > 0)
            return summaries;
        return isRecommended
            ? WithIntervals(
                summaries,
                Draw([.. Enumerable.Range(0, Design.Options.Resamples)], results, new ParallelOptions()),
                results
            )
            : Array.ConvertAll(summaries, summary =>
                summary with
                {
                    Result = summary.Result with { Intervals = null },
                    Elasticities = null,
                    Reaches = null,
                }
            );
    }

    /// <summary>A fit to some rows, in a unit cube of their own unless a column is constant among them.</summary>
    public Model FitTo(int[] rows, IResults results)
    {
        var sample = Design.Sample.Among(rows);
        bool variesEverywhere = sample.Columns.All(column => column.Max() > column.Min());
        return _fitted
            .Fit(variesEverywhere ? Design.Sample.Rescaled(rows) : sample, TypicalChoice(results).Among(rows))
            .Model;
    }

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
        NormalRule.Find(Design.Sample, new FitOptions { Threads = item.Threads }, item.Cancellation).In(Design.Sample);

    private FoldOutcome FitFold(WorkItem item) =>
        FoldOutcome.Of(_fitted, Design, _tuning.Choice(item.Index, item.Earlier), item.Index, item.Cancellation);

    private HalfSample[] Resample(WorkItem item) =>
        Draw([.. _draws.Tasks(item.Index)], item.Earlier, ParallelMap.On(threads: 1, item.Cancellation));

    private HalfSample[] Draw(int[] draws, IResults results, ParallelOptions work)
    {
        var options = _fitted.ForIntervals(TypicalChoice(results));
        return work.Map(draws, draw => HalfSampling.Draw(_fitted, Design, options, draw, work.CancellationToken));
    }

    private EstimatorSummary[] Summarise(WorkItem item)
    {
        Fit FitAllRows() =>
            _fitted.Fit(Design.Sample, TypicalChoice(item.Earlier) with { Stream = _fits.Count }, item.Cancellation);

        var whole = NeedsWholeFit ? FitAllRows() : null;
        var reader = new FitReader(Design, DirectionName, [.. _fits.All(item.Earlier)])
        {
            Whole = whole,
            Split = EfficiencyMethod is { } method ? Efficiency.Of(whole!, method) : null,
            FailedTuningFits = _tuning.Failures(item.Earlier),
        };
        HalfSample[] draws = [.. _resamples.All(item.Earlier).SelectMany(batch => batch)];
        return WithIntervals([.. Design.Periods.Select(reader.Summarise)], draws, item.Earlier);
    }

    private EstimatorSummary[] WithIntervals(EstimatorSummary[] byPeriod, HalfSample[] draws, IResults results)
    {
        EstimatorSummary InPeriod(EstimatorSummary summary, int place)
        {
            var grid = summary.Result.Grid;
            var own = Array.ConvertAll(draws, draw => draw.Grids[place]);
            var period = Design.Periods[place];
            return summary with
            {
                Result = summary.Result with { Intervals = HalfSampling.Intervals(grid, own, Design.Options.Level) },
                Elasticities = ElasticityIntervals.Of(period, grid, own, Design.Options.Level),
                Reaches = HalfSampling.ReachesAt(period, period.MeanOf(Models(results)), Design, draws),
            };
        }
        return draws.Length == 0 ? byPeriod : [.. byPeriod.Select(InPeriod)];
    }
}
