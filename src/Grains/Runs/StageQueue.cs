using Sddf.Grains.Compute;

namespace Sddf.Grains.Runs;

/// <summary>Neighbouring work items of one stage.</summary>
internal readonly record struct Batch(int First, int Count);

/// <summary>
/// A stage's work items that wait to be handed out, in batches whose size follows from those that are done.
/// </summary>
internal sealed class StageQueue
{
    /// <summary>Long beside a request to the store, and short enough to lose to a crash.</summary>
    private const double SecondsPerBatch = 2;

    private const double BytesPerBatch = 4 << 20;

    /// <summary>The next is on top.</summary>
    private readonly Stack<Batch> _ranges = new();

    private int _size = 1;

    /// <param name="missing">In rising order.</param>
    /// <param name="items">
    /// The stage's count. Its last work item goes alone, so that a longer run can build on it.
    /// </param>
    public StageQueue(int[] missing, int items)
    {
        foreach (int item in Enumerable.Reverse(missing))
        {
            bool joinsNext = _ranges.TryPeek(out var next) && next.First == item + 1 && next.First < items - 1;
            _ranges.Push(new Batch(item, joinsNext ? _ranges.Pop().Count + 1 : 1));
        }
        Waiting = missing.Length;
    }

    public int Waiting { get; private set; }

    /// <summary>Null if no work item waits.</summary>
    public Batch? Take(int most)
    {
        if (!_ranges.TryPop(out var range))
            return null;
        int count = Math.Min(range.Count, Math.Min(most, _size));
        if (count < range.Count)
            _ranges.Push(new Batch(range.First + count, range.Count - count));
        Waiting -= count;
        return range with { Count = count };
    }

    public void Return(Batch batch)
    {
        _ranges.Push(batch);
        Waiting += batch.Count;
    }

    /// <summary>The halves never join again, so a work item that is at fault ends up alone.</summary>
    public void ReturnInHalves(Batch batch)
    {
        int half = batch.Count / 2;
        Return(new Batch(batch.First + half, batch.Count - half));
        Return(batch with { Count = half });
    }

    public void Learn(Batch batch, WorkItemOutcome done)
    {
        double times = Math.Min(SecondsPerBatch / done.Seconds, BytesPerBatch / done.Bytes);
        _size = (int)Math.Clamp(Math.Round(times * batch.Count), 1, int.MaxValue);
    }
}
