namespace Sddf.Estimators.Data;

internal static class Repeats
{
    public static bool HasRepeats<T>(this IEnumerable<T> items)
    {
        var seen = new HashSet<T>();
        return !items.All(seen.Add);
    }
}
