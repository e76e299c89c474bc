using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Sddf.Estimators.Work;

/// <summary>Runs experiments in this process and keeps their results in memory.</summary>
internal sealed class LocalRun : IResults
{
    private readonly ConcurrentDictionary<(Stage, int), object> _results = new();

    public static IResults Of(
        IEnumerable<Experiment> experiments,
        int threads = -1,
        CancellationToken cancellation = default
    )
    {
        var run = new LocalRun();
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        try
        {
            foreach (
                var wave in experiments
                    .SelectMany(experiment => experiment.Stages.Index())
                    .GroupBy(step => step.Index, step => step.Item)
            )
            {
                var units = Partitioner.Create(
                    wave.SelectMany(stage =>
                        Enumerable.Range(0, stage.Count).Select(index => (Stage: stage, Index: index))
                    ),
                    EnumerablePartitionerOptions.NoBuffering
                );
                Parallel.ForEach(units, options, unit =>
                    run._results[unit] = unit.Stage.Run(unit.Index, run, cancellation)
                );
            }
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
        return run;
    }

    public T Read<T>(Stage<T> stage, int index = 0)
        where T : class => (T)_results[(stage, index)];

    public IEnumerable<T> Leftovers<T>(Stage<T> stage, string prefix)
        where T : class => [];
}
