using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Sddf.Estimators.Work;

/// <summary>Runs experiments in this process and keeps their results in memory.</summary>
internal sealed class LocalRun : IResults
{
    private const int AllCores = -1;

    private readonly ConcurrentDictionary<(string Stage, string Item), object> _results = new();
    private readonly Action _itemDone;

    private LocalRun(Action itemDone) => _itemDone = itemDone;

    public static IResults Of(
        IEnumerable<Experiment> experiments,
        int threads = AllCores,
        CancellationToken cancellation = default
    ) => Watched(experiments, threads, itemDone: () => { }, cancellation);

    /// <summary>Calls <paramref name="itemDone"/> on the thread of each work item that has finished.</summary>
    public static IResults Watched(
        IEnumerable<Experiment> experiments,
        int threads,
        Action itemDone,
        CancellationToken cancellation
    )
    {
        var run = new LocalRun(itemDone);
        var options = ParallelMap.On(threads, cancellation);

        // Every experiment's first stage, then every second stage, and so on.
        var waves = experiments
            .SelectMany(experiment => experiment.Stages.Index())
            .GroupBy(step => step.Index, step => step.Item);
        foreach (var wave in waves)
            run.Finish(wave, options);
        return run;
    }

    public IEnumerable<T> Read<T>(Stage stage, int first, int count)
        where T : class => Enumerable.Range(first, count).Select(item => (T)_results[(stage.Key, stage.NameOf(item))]);

    public IEnumerable<T> Leftovers<T>(Stage stage, string prefix)
        where T : class => [];

    private void Finish(IEnumerable<Stage> stages, ParallelOptions options)
    {
        var items = from stage in stages from index in Enumerable.Range(0, stage.Count) select (stage, index);
        var oneAtATime = Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering);
        try
        {
            Parallel.ForEach(oneAtATime, options, item => Run(item.stage, item.index, options.CancellationToken));
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }

    private void Run(Stage stage, int index, CancellationToken cancellation)
    {
        _results[(stage.Key, stage.NameOf(index))] = stage.Run(new WorkItem(index, this, cancellation));
        _itemDone();
    }
}
