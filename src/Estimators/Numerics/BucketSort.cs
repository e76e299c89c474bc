namespace Sddf.Estimators.Numerics;

/// <summary>
/// Sorts many finite keys by first dealing them into buckets of equal width. That spares most of the comparisons, whose
/// outcomes the processor cannot foretell. Keys that crowd into one bucket only take the usual time.
/// </summary>
internal static class BucketSort
{
    /// <summary>More would not stay in the cache while keys are dealt into them.</summary>
    private const int Buckets = 1 << 15;

    /// <summary>Sorts the keys, and writes the place that each had before.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Sort(double[] keys, int[] places)
    {
        if (keys.Length > Buckets)
        {
            SortInBuckets(keys, places);
            return;
        }
        for (int at = 0; at < places.Length; at++)
            places[at] = at;
        Array.Sort(keys, places);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void SortInBuckets(double[] keys, int[] places)
    {
        double[] unsorted = [.. keys];
        double least = keys.Min();
        double bucketsPerUnit = Buckets / (keys.Max() - least);
        int BucketOf(double key) => Math.Min(Buckets - 1, (int)((key - least) * bucketsPerUnit));

        // Counts stand two places on, so that the cursors of the dealing end as the starts.
        var starts = new int[Buckets + 2];
        foreach (double key in unsorted)
            starts[BucketOf(key) + 2]++;
        for (int bucket = 0; bucket < Buckets; bucket++)
            starts[bucket + 2] += starts[bucket + 1];
        for (int from = 0; from < unsorted.Length; from++)
        {
            int to = starts[BucketOf(unsorted[from]) + 1]++;
            keys[to] = unsorted[from];
            places[to] = from;
        }
        for (int bucket = 0; bucket < Buckets; bucket++)
            Array.Sort(keys, places, starts[bucket], starts[bucket + 1] - starts[bucket]);
    }
}
