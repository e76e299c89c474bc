using Sddf.Estimators.Panels;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Studies;

/// <summary>
/// Cross-validated cost functions for one period, with their marginal costs and most productive scale sizes. With
/// several inputs and one output they are production functions: each cost in the results is then an output, and each
/// marginal cost an input's marginal product. With several of both, cost is an index of the inputs, 100 at their means.
/// </summary>
public sealed class CostStudy
{
    private readonly StudyDesign _design;
    private readonly EstimatorStudy[] _estimators;

    /// <summary>The proportional estimator once more, on corrected outputs.</summary>
    private readonly EstimatorStudy? _corrected;
    private readonly Omission[] _leftOut;
    private readonly Stage<Relevance> _relevance;
    private readonly Stage<FrontierYardstick>? _yardstick;

    internal CostStudy(string key, Sample sample, StudyOptions options, OutputCorrection? correction = null)
    {
        _design = new StudyDesign(sample, options);

        // CNLS-d along each direction comes first, and then the others in the order of their list.
        var listed = EstimatorList.All.Union(options.Compare).Intersect(options.Compare);
        _leftOut =
        [
            .. from estimator in listed
            let objection = _design.ObjectionOf(estimator)
            where objection is not null
            select new Omission(estimator, objection),
        ];
        (Estimator Estimator, Direction Direction)[] entries =
        [
            .. options.Directions.Select(direction => (CnlsD.Estimator, direction)),
            .. listed
                .Except(_leftOut.Select(each => each.Estimator))
                .Select(estimator => (estimator, Direction.Median)),
        ];
        _estimators =
        [
            .. entries.Select((each, at) => new EstimatorStudy($"{key}-{at}", _design, each.Estimator, each.Direction)),
        ];
        _corrected =
            correction is not null && Proportional is not null
                ? new EstimatorStudy(
                    $"{key}-corrected",
                    new StudyDesign(sample, options, correction),
                    CostEstimator.Proportional,
                    Direction.Median
                )
                : null;

        _yardstick = options.Efficiency is null
            ? null
            : new($"{key}/sfa", 1, item => FrontierYardstick.Of(_design, item.Cancellation));
        _relevance = RelevanceStage.Of(key, _design);
    }

    internal IEnumerable<Experiment> Experiments =>
        [
            .. _estimators.Append(_corrected).OfType<EstimatorStudy>().Select(estimator => estimator.Experiment),
            new Experiment("relevance", [_relevance]),
            .. _yardstick is null ? [] : new Experiment[] { new("stochastic frontier", [_yardstick]) },
        ];

    private EstimatorStudy? Proportional =>
        Array.Find(_estimators, each => each.Estimator == CostEstimator.Proportional);

    /// <summary>Runs the study in this process, on all cores.</summary>
    /// <param name="sample">The cost or the inputs, and the outputs.</param>
    /// <param name="options">The choices.</param>
    /// <param name="cancellation">Stops the study.</param>
    /// <exception cref="InputException">The options do not suit the sample.</exception>
    public static StudyResult Run(Sample sample, StudyOptions? options = null, CancellationToken cancellation = default)
    {
        var study = new CostStudy("study", sample, options ?? new StudyOptions());
        var results = LocalRun.Of(study.Experiments, cancellation: cancellation);
        var (summaries, recommended) = study.Summaries(study._estimators, results);
        return new StudyResult(
            study._design.Folds.NameOfRow,
            Array.ConvertAll(summaries, periods => periods[0].Result),
            [.. study._relevance.All(results)]
        )
        {
            Recommended = summaries[recommended][0].Result,
            Model = study.ModelOf(
                study._design.Periods[0],
                study._estimators[recommended].Models(results),
                summaries[recommended][0]
            ),
            LeftOut = Array.ConvertAll(study._leftOut, each => each.Sentence),
        };
    }

    /// <summary>
    /// Each row's held-out log error by the proportional estimator, on observed and on corrected outputs. There are
    /// none if it had no correction to try.
    /// </summary>
    internal IEnumerable<(double Observed, double Corrected)> LogErrors(IResults results)
    {
        IEnumerable<double> ErrorsOf(EstimatorStudy study) =>
            study.Summaries(results).SelectMany(period => period.LogErrors);
        return _corrected is null ? [] : ErrorsOf(Proportional!).Zip(ErrorsOf(_corrected));
    }

    /// <param name="results">The finished work.</param>
    /// <param name="takesCorrected">Whether the proportional estimator is that of any corrected outputs.</param>
    internal PeriodFits[] Gather(IResults results, bool takesCorrected)
    {
        var estimators = Array.ConvertAll(_estimators, each =>
            takesCorrected && each == Proportional ? _corrected ?? each : each
        );
        var (summaries, recommended) = Summaries(estimators, results);
        var lead = estimators[recommended];
        var folds = lead.Models(results);
        var relevance = _relevance.All(results).Chunk(_design.Sample.Drivers.Length).ToArray();

        PeriodFits FitsOf(StudyPeriod period, int at)
        {
            var model = ModelOf(period, folds, summaries[recommended][at]);
            double[][]? reaches = summaries[recommended][at].Reaches?.Chunk(_design.Sample.Drivers.Length).ToArray();
            ProducerReading ReadingOf(int row, int place) =>
                ProducerReading.Of(model, folds, lead.Design, row) with
                {
                    Reaches = reaches?[place],
                };
            return new(_design, period, Array.ConvertAll(summaries, periods => periods[at]), recommended)
            {
                Model = model,
                IsCorrected = lead == _corrected,
                Readings = [.. period.Rows.Select(ReadingOf)],
                Influences = Influence.In(
                    lead.Design,
                    lead.Design.Periods[at],
                    summaries[recommended][at].Result,
                    rows => lead.FitTo(rows, results)
                ),
                Relevance = relevance.ElementAtOrDefault(at) ?? [],
                LeftOut = _leftOut,
                Yardstick = _yardstick?.Result(results).In(period),
            };
        }
        return [.. _design.Periods.Select(FitsOf)];
    }

    /// <summary>By estimator and then by period, with the place of the recommended estimator.</summary>
    private (EstimatorSummary[][] Summaries, int Recommended) Summaries(EstimatorStudy[] estimators, IResults results)
    {
        var summaries = Array.ConvertAll(estimators, estimator => estimator.Summaries(results));
        int recommended = Baselines.Recommend(_design, summaries);
        return (
            [.. estimators.Select((each, at) => each.AsReported(summaries[at], at == recommended, results))],
            recommended
        );
    }

    /// <summary>The recommended function of a period, with the band of its held-out errors there.</summary>
    private Model ModelOf(StudyPeriod period, Model[] folds, EstimatorSummary summary)
    {
        var model = period.MeanOf(folds);
        return model.With(
            model.Frame with
            {
                Errors = ErrorBand.Of(summary.LogErrors, _design.Options.Level),
                Effects = Effects.In(_design.Options.Context),
            }
        );
    }
}
