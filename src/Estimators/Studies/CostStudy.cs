using Sddf.Estimators.Regressions;
using Sddf.Estimators.Statistics;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Studies;

/// <summary>
/// Cross-validated cost functions for one period, with their marginal costs and most productive scale sizes.
/// </summary>
public sealed class CostStudy
{
    private readonly StudyDesign _design;
    private readonly EstimatorStudy[] _estimators;
    private readonly string[] _leftOut;
    private readonly Stage<Relevance> _relevance;

    internal CostStudy(string key, Sample sample, StudyOptions options)
    {
        _design = new StudyDesign(sample, options);

        // CNLS-d along each direction comes first, and then the others in the order of their list.
        var listed = EstimatorList.All.Union(options.Compare).Intersect(options.Compare);
        var objections = listed
            .Select(estimator => (Estimator: estimator, Objection: _design.ObjectionOf(estimator)))
            .ToArray();
        (Estimator Estimator, Direction Direction)[] entries =
        [
            .. options.Directions.Select(direction => (CnlsD.Estimator, direction)),
            .. objections.Where(each => each.Objection is null).Select(each => (each.Estimator, Direction.Median)),
        ];
        _estimators =
        [
            .. entries.Select((each, at) => new EstimatorStudy($"{key}-{at}", _design, each.Estimator, each.Direction)),
        ];
        _leftOut =
        [
            .. objections
                .Where(each => each.Objection is not null)
                .Select(each => $"{each.Estimator.Title} is left out: {each.Objection}."),
        ];
        int tests = options.Significance > 0 ? _design.Periods.Count * sample.Cube.Outputs : 0;
        _relevance = new($"{key}/relevance", tests, TestRelevance)
        {
            Bytes = RelevanceTest.Bytes(_design.Periods.Max(period => period.Rows.Length), options.Significance),
        };
    }

    internal IEnumerable<Experiment> Experiments =>
        [.. _estimators.Select(estimator => estimator.Experiment), new Experiment("relevance", [_relevance])];

    /// <summary>Runs the study in this process, on all cores.</summary>
    /// <param name="sample">One input, the cost, and the outputs.</param>
    /// <param name="options">The choices.</param>
    /// <param name="cancellation">Stops the study.</param>
    /// <exception cref="InputException">The options do not suit the sample.</exception>
    public static StudyResult Run(Sample sample, StudyOptions? options = null, CancellationToken cancellation = default)
    {
        var study = new CostStudy("study", sample, options ?? new StudyOptions());
        var results = LocalRun.Of(study.Experiments, cancellation: cancellation);
        var (summaries, recommended) = study.Summaries(results);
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
            LeftOut = study._leftOut,
        };
    }

    /// <summary>One outcome for each period.</summary>
    internal StudyOutcome[] Gather(IResults results)
    {
        var (summaries, recommended) = Summaries(results);
        var relevance = _relevance.All(results).Chunk(_design.Sample.Cube.Outputs).ToArray();

        var folds = _estimators[recommended].Models(results);

        StudyOutcome OutcomeOf(StudyPeriod period, int at)
        {
            var model = ModelOf(period, folds, summaries[recommended][at]);
            return new(_design, period, Array.ConvertAll(summaries, periods => periods[at]), recommended)
            {
                LeftOut = _leftOut,
                Relevance = relevance.ElementAtOrDefault(at) ?? [],
                Model = model,
                Units = period.Read(model),
            };
        }
        return [.. _design.Periods.Select(OutcomeOf)];
    }

    /// <summary>By estimator and then by period, with the place of the recommended estimator.</summary>
    private (EstimatorSummary[][] Summaries, int Recommended) Summaries(IResults results)
    {
        var summaries = Array.ConvertAll(_estimators, estimator => estimator.Summaries(results));
        int recommended = Baselines.Recommend(_design, summaries);
        summaries[recommended] = _estimators[recommended].AsRecommended(results);
        if (_design.Options.Bootstrap is not null)
            return (summaries, recommended);
        EstimatorSummary Bare(EstimatorSummary summary) =>
            summary with
            {
                Result = summary.Result with { Intervals = null },
            };
        return (
            [.. summaries.Select((periods, at) => at == recommended ? periods : Array.ConvertAll(periods, Bare))],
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

    /// <summary>The test takes rows to be independent, so even a pooled study makes it in each period.</summary>
    private Relevance TestRelevance(WorkItem item)
    {
        var (period, output) = Math.DivRem(item.Index, _design.Sample.Cube.Outputs);
        var sample = _design.Periods[period].Sample;
        double[] cost = Array.ConvertAll(sample.Costs, value => sample.Cube.Scale(UnitCube.CostColumn, value));
        var random = new RandomStream(_design.Options.Seed, Purpose.Relevance, output);
        int draws = _design.Options.Significance;
        var test = RelevanceTest.Run(sample.Outputs, cost, output, draws, random, item.Cancellation);
        var relevance = new Relevance(sample.OutputNames[output], test.Statistic, test.PValue);
        if (sample.Costs.Min() <= 0)
            return relevance;

        var inLogs = RelevanceTest.RunInLogs(sample.Outputs, sample.Costs, output, draws, random, item.Cancellation);
        return relevance with { LogStatistic = inLogs.Statistic, LogPValue = inLogs.PValue };
    }
}
