using Sddf.Estimators.Work;

namespace Sddf.Jobs.Planning;

/// <summary>
/// Where a host keeps finished units' results. It is <see cref="IResults"/>, for those outside the library.
/// </summary>
public interface IResultStore
{
    T Read<T>(string stage, string unit);

    /// <summary>The results, of this run or an earlier one, whose names begin with a prefix.</summary>
    IEnumerable<T> Leftovers<T>(string stage, string prefix);
}

internal sealed class ResultsInStore(IResultStore store) : IResults
{
    public T Read<T>(string stage, string unit)
        where T : class => store.Read<T>(stage, unit);

    public IEnumerable<T> Leftovers<T>(string stage, string prefix)
        where T : class => store.Leftovers<T>(stage, prefix);
}
