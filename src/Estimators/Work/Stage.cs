namespace Sddf.Estimators.Work;

/// <summary>Stages that run one after another. Experiments do not depend on each other.</summary>
/// <param name="Title">Names it to people.</param>
/// <param name="Stages">Its steps, in order.</param>
internal sealed record Experiment(string Title, IReadOnlyList<Stage> Stages);

/// <summary>What a stage is told when one of its work items is to run.</summary>
/// <param name="Index">Which work item, from 0.</param>
/// <param name="Earlier">The results of the stages before it.</param>
/// <param name="Cancellation">Stops it.</param>
internal sealed record WorkItem(int Index, IResults Earlier, CancellationToken Cancellation)
{
    /// <summary>Its own thread and any that are idle. Its result must not depend on them.</summary>
    public int Threads { get; init; } = 1;
}

/// <summary>
/// Work items that may run in any order, anywhere, and more than once. A work item is a pure function of its index and
/// the results of earlier stages.
/// </summary>
/// <param name="key">Unique in the job, and made of letters, digits, hyphens and slashes.</param>
/// <param name="count">The number of work items.</param>
internal abstract class Stage(string key, int count)
{
    public string Key => key;

    public int Count => count;

    /// <summary>The memory that one work item may need.</summary>
    public long Bytes { get; init; }

    public bool IsReplications { get; init; }

    /// <summary>A work item's name within the stage. Work items of the same name have the same result.</summary>
    public Func<int, string> NameOf { get; init; } = index => $"{index}";

    public abstract object Run(WorkItem item);
}

internal sealed class Stage<T>(string key, int count, Func<WorkItem, T> run) : Stage(key, count)
    where T : class
{
    public override object Run(WorkItem item) => run(item);

    /// <summary>The work items' results in index order, read one at a time.</summary>
    public IEnumerable<T> All(IResults results) => results.Read<T>(this, 0, Count);

    public T Result(IResults results, int index = 0) => results.Read<T>(this, index, 1).Single();

    /// <summary>What earlier runs of the same work have left under names that begin alike.</summary>
    public IEnumerable<T> Leftovers(IResults results, string prefix) => results.Leftovers<T>(this, prefix);
}
