using Sddf.Estimators.Panels;
using Sddf.Estimators.Prices;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Studies;

/// <summary>What all the estimators of a study share, so that their results can be compared.</summary>
internal sealed class StudyDesign
{
    public StudyDesign(Sample sample, StudyOptions options, OutputCorrection? correction = null)
    {
        options.Check(sample);
        ContextColumns.Checked(options.Context.Where(column => !column.IsPrice), sample.Count, weights: null);
        Observed = new ResponseView(sample);
        Correction = correction;
        Sample = correction?.Applied(sample) ?? sample;
        View = correction is null ? Observed : new ResponseView(Sample);
        Support = new(() => DataSupport.Of(sample));
        Options = options;
        Producers = Producers.Of(options.Ids, sample.Count);
        Folds.CheckCount(options.FoldLabels?.Distinct().Count() ?? options.Folds, sample.Count);
        Folds = options.FoldLabels is { } labels
            ? Folds.Labelled(labels, sample.Count)
            : Folds.Shuffled(Producers, options.Folds, options.Seed);
        Grid = new OutputGrid(Observed.Sample, options.RatioOutputs);
        int[] allRows = [.. sample.Rows];
        var periods = options.Periods ?? [allRows];
        Periods = [.. periods.Select(rows => new StudyPeriod(this, rows))];
    }

    /// <summary>The rows as they are fitted.</summary>
    public Sample Sample { get; }

    /// <summary>
    /// The rows before any correction. The grid is theirs, so that all estimators are read at the same.
    /// </summary>
    public ResponseView Observed { get; }

    /// <summary>The fitted rows, as one response of some drivers.</summary>
    public ResponseView View { get; }

    public Lazy<DataSupport> Support { get; }

    public OutputCorrection? Correction { get; }

    public StudyOptions Options { get; }

    public Producers Producers { get; }

    public IReadOnlyList<StudyPeriod> Periods { get; }

    public Folds Folds { get; }

    public OutputGrid Grid { get; }

    /// <summary>Some rows, as a study of those alone would fit them.</summary>
    public Sample Resample(int[] rows) => Correction?.AppliedAmong(Observed.Whole, rows) ?? Sample.Among(rows);

    /// <summary>An estimator as the study tunes it. CNLS-d chooses among the study's slope bounds.</summary>
    public TunedEstimator Tuned(Estimator estimator)
    {
        var loosestFirst = Options.SlopeBounds.OrderDescending();
        var tuned =
            estimator == CnlsD.Estimator && Options.SlopeBounds.Count > 1
                ? new TunedEstimator(estimator, options =>
                    loosestFirst.Select(bound => options with { SlopeBound = bound })
                )
                : TunedEstimator.Of(estimator);
        return Options.HasPrices ? tuned.Around(PricedEstimator.Around) : tuned;
    }

    /// <summary>
    /// The options for all rows, with the direction that every fold shares. A slope bound that the user has fixed holds
    /// for every estimator that takes one.
    /// </summary>
    public FitOptions OptionsFor(Estimator estimator, Direction direction)
    {
        bool takesBound = estimator.Supports.HasFlag(FitFeatures.SlopeBound);
        var options = new FitOptions
        {
            Direction = Direction.InCube(direction.Name, direction.In(Sample)),
            SlopeBound = takesBound && Options.SlopeBounds is [double bound] ? bound : null,
            Context = Options.Context,
            Ids = Options.Ids,
            Seed = Options.Seed,
            Level = Options.Level,
        };
        return Tuned(estimator).Completed(Sample, options);
    }

    /// <summary>Why an estimator cannot take part, as the end of a sentence; null if it can.</summary>
    public string? ObjectionOf(Estimator estimator)
    {
        if (Options.Context.Any(column => !column.IsPrice) && !estimator.Supports.HasFlag(FitFeatures.Context))
            return "it takes no context";
        var options = OptionsFor(estimator, Direction.Input);
        int[] fewest = Enumerable.Range(0, Folds.Count).Select(fold => Folds.Outside(fold)).MinBy(rows => rows.Length)!;
        var fitted = Tuned(estimator);
        return fitted.AnyObjection(Sample, options) ?? fitted.AnyObjection(Sample.Among(fewest), options.Among(fewest));
    }

    public NestedTuning TuningOf(
        string key,
        TunedEstimator estimator,
        FitOptions planned,
        Func<IResults, FitOptions> optionsFrom
    ) => new(key, estimator, Sample, Folds, planned, optionsFrom, isLarge: Sample.Count > Options.MostRowsTunedInFull);
}
