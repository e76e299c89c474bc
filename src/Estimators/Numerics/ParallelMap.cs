namespace Sddf.Estimators.Numerics;

internal static class ParallelMap
{
    public static ParallelOptions On(int threads, CancellationToken cancellation) =>
        new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };

    /// <summary>A result for each number below a count. They are in that order, whatever the threads.</summary>
    public static TResult[] Map<TResult>(this ParallelOptions work, int count, Func<int, TResult> find)
    {
        var found = new TResult[count];
        Parallel.For(0, count, work, at => found[at] = find(at));
        return found;
    }

    public static TResult[] Map<T, TResult>(this ParallelOptions work, T[] items, Func<T, TResult> find) =>
        work.Map(items.Length, at => find(items[at]));
}
