namespace Sddf.Estimators.Work;

/// <summary>Stages that run one after another. Experiments do not depend on each other.</summary>
/// <param name="Title">Names it to people.</param>
/// <param name="Stages">Its steps, in order.</param>
internal sealed record Experiment(string Title, IReadOnlyList<Stage> Stages);

/// <summary>
/// Units of work that may run in any order, anywhere, and more than once. A unit is a pure function of its index and
/// the results of earlier stages.
/// </summary>
/// <param name="key">Unique in the job, and made of letters, digits, hyphens and slashes.</param>
/// <param name="count">The number of units.</param>
internal abstract class Stage(string key, int count)
{
    public string Key => key;

    public int Count => count;

    /// <summary>The memory that one unit may need.</summary>
    public long Bytes { get; init; }

    public bool IsReplications { get; init; }

    /// <summary>A unit's name within the stage. Units of the same name have the same result.</summary>
    public Func<int, string> NameOf { get; init; } = index => $"{index}";

    public abstract object Run(int index, IResults earlier, CancellationToken cancellation);
}

internal sealed class Stage<T>(string key, int count, Func<int, IResults, CancellationToken, T> run) : Stage(key, count)
    where T : class
{
    public override object Run(int index, IResults earlier, CancellationToken cancellation) =>
        run(index, earlier, cancellation);

    /// <summary>The units' results in index order, read one at a time.</summary>
    public IEnumerable<T> All(IResults results) =>
        Enumerable.Range(0, Count).Select(index => results.Read(this, index));
}

internal interface IResults
{
    T Read<T>(Stage<T> stage, int index = 0)
        where T : class;

    /// <summary>
    /// What earlier runs of the same work have left under names that begin with <paramref name="prefix"/>.
    /// </summary>
    IEnumerable<T> Leftovers<T>(Stage<T> stage, string prefix)
        where T : class;
}
