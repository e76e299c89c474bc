namespace Sddf.Estimators.Numerics;

internal static class ParallelMap
{
    /// <summary>The results are in the items' order, whatever the threads.</summary>
    public static TResult[] Map<T, TResult>(this ParallelOptions work, T[] items, Func<T, TResult> find)
    {
        var found = new TResult[items.Length];
        Parallel.For(0, items.Length, work, at => found[at] = find(items[at]));
        return found;
    }
}
