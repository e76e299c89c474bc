using Sddf.Estimators.Work;

namespace Sddf.Jobs.Planning;

/// <summary>
/// Where a host keeps finished work items' results. It is <see cref="IResults"/>, for those outside the library.
/// </summary>
public interface IResultStore
{
    IEnumerable<T> Read<T>(PlannedStage stage, int first, int count);

    IEnumerable<T> Leftovers<T>(PlannedStage stage, string prefix);
}

internal sealed class ResultsInStore(IResultStore store, bool mayHaveLeftovers = true) : IResults
{
    public IEnumerable<T> Read<T>(Stage stage, int first, int count)
        where T : class => store.Read<T>(new PlannedStage(stage), first, count);

    public IEnumerable<T> Leftovers<T>(Stage stage, string prefix)
        where T : class => mayHaveLeftovers ? store.Leftovers<T>(new PlannedStage(stage), prefix) : [];
}
