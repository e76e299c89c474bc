using Sddf.Estimators.Regressions;
using Sddf.Estimators.Statistics;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Studies;

/// <summary>
/// Cross-validated cost functions for one period, with their marginal costs and most productive scale sizes.
/// </summary>
public sealed class CostStudy
{
    private readonly EstimatorStudy[] _estimators;
    private readonly Stage<Relevance> _relevance;

    internal CostStudy(string key, Sample sample, StudyOptions options)
    {
        options.Check(sample);
        Folds = new Folds(sample.Count, options);
        Grid = new OutputGrid(sample, options.RatioOutputs);
        (CostEstimator Estimator, Direction? Direction)[] all =
        [
            .. options.Directions.Select(direction => (CostEstimator.CnlsD, direction)),
            .. options
                .Compare.Order()
                .Select(estimator => (estimator, estimator == CostEstimator.Shrunk ? Direction.Median : null)),
        ];
        _estimators =
        [
            .. all.Select(
                (entry, index) =>
                    new EstimatorStudy($"{key}-{index}", entry.Estimator, entry.Direction, sample, Folds, Grid, options)
            ),
        ];
        _relevance = new($"{key}/relevance", options.Significance > 0 ? sample.Cube.Outputs : 0, (q, _, cancellation) =>
        {
            double[] cost = Array.ConvertAll(sample.Columns[0], value => sample.Cube.Scale(0, value));
            var (statistic, p) = RelevanceTest.Run(
                sample.Columns[1..],
                cost,
                q,
                options.Significance,
                new RandomStream(options.Seed, Purpose.Relevance, q),
                cancellation
            );
            return new Relevance(sample.Names[q + 1], statistic, p);
        }) { Bytes = RelevanceTest.Bytes(sample.Count, options.Significance) };
    }

    internal Folds Folds { get; }

    internal OutputGrid Grid { get; }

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
        return new StudyResult(
            Array.ConvertAll(study.Folds.Of, fold => study.Folds.Names[fold]),
            [.. study.Summaries(results).Select(summary => summary.Result)],
            study.Relevance(results)
        );
    }

    internal EstimatorSummary[] Summaries(IResults results) =>
        Array.ConvertAll(_estimators, estimator => results.Read(estimator.Summary));

    internal Relevance[] Relevance(IResults results) => [.. _relevance.All(results)];
}
