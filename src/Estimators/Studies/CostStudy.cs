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
    private readonly Stage<Relevance> _relevance;

    internal CostStudy(string key, Sample sample, StudyOptions options)
    {
        _design = new StudyDesign(sample, options);
        var contenders = Contender.All(sample, options);
        _estimators = [.. contenders.Select((each, index) => new EstimatorStudy($"{key}-{index}", each, _design))];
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
        var outcome = study.Gather(LocalRun.Of(study.Experiments, cancellation: cancellation));
        EstimatorResult[] results = [.. outcome.Estimators.Select(estimator => estimator.Result)];
        return new StudyResult(outcome.FoldOfRow, results, outcome.Relevance);
    }

    internal StudyOutcome Gather(IResults results)
    {
        var summaries = Array.ConvertAll(_estimators, estimator => estimator.Summary.Result(results));
        return new StudyOutcome(_design, summaries, [.. _relevance.All(results)]);
    }

    private Relevance TestRelevance(WorkUnit unit)
    {
        var sample = _design.Sample;
        int output = unit.Index;
        double[] cost = Array.ConvertAll(sample.Costs, value => sample.Cube.Scale(UnitCube.CostColumn, value));
        var random = new RandomStream(_design.Options.Seed, Purpose.Relevance, output);
        int draws = _design.Options.Significance;
        var test = RelevanceTest.Run(sample.Outputs, cost, output, draws, random, unit.Cancellation);
        return new Relevance(sample.OutputNames[output], test.Statistic, test.PValue);
    }
}
