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
        var contenders = Contender.All(_design).ToLookup(each => each.Learner.Objection is null);
        _estimators = [.. contenders[true].Select((each, index) => new EstimatorStudy($"{key}-{index}", each))];
        _leftOut =
        [
            .. contenders[false]
                .Select(each => $"The {each.Estimator.Word()} estimator is left out: {each.Learner.Objection}."),
        ];
        _relevance = new($"{key}/relevance", options.Significance > 0 ? sample.Cube.Outputs : 0, TestRelevance)
        {
            Bytes = RelevanceTest.Bytes(sample.Count, options.Significance),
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
        var summaries = study.Summaries(results);
        return new StudyResult(
            study._design.Folds.NameOfRow,
            Array.ConvertAll(summaries, summary => summary.Result),
            [.. study._relevance.All(results)]
        )
        {
            Recommended = Standards.Among(summaries).Recommended.Result,
            LeftOut = study._leftOut,
        };
    }

    internal StudyOutcome Gather(IResults results)
    {
        var summaries = Summaries(results);
        int recommended = Array.IndexOf(summaries, Standards.Among(summaries).Recommended);
        return new StudyOutcome(_design, summaries, [.. _relevance.All(results)])
        {
            LeftOut = _leftOut,
            Units = _estimators[recommended].Units(results),
        };
    }

    private EstimatorSummary[] Summaries(IResults results) =>
        Array.ConvertAll(_estimators, estimator => estimator.Summary.Result(results));

    private Relevance TestRelevance(WorkUnit unit)
    {
        var sample = _design.Sample;
        int output = unit.Index;
        double[] cost = Array.ConvertAll(sample.Costs, value => sample.Cube.Scale(UnitCube.CostColumn, value));
        var random = new RandomStream(_design.Options.Seed, Purpose.Relevance, output);
        int draws = _design.Options.Significance;
        var test = RelevanceTest.Run(sample.Outputs, cost, output, draws, random, unit.Cancellation);
        var relevance = new Relevance(sample.OutputNames[output], test.Statistic, test.PValue);
        if (sample.Costs.Min() <= 0)
            return relevance;

        var inLogs = RelevanceTest.RunInLogs(sample.Outputs, sample.Costs, output, draws, random, unit.Cancellation);
        return relevance with { LogStatistic = inLogs.Statistic, LogPValue = inLogs.PValue };
    }
}
