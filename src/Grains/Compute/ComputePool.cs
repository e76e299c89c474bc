using Sddf.Grains.Diagnostics;

namespace Sddf.Grains.Compute;

/// <summary>
/// Work for the pool. It may use its own thread and those that were idle, with nothing queued, as it began.
/// </summary>
internal delegate T PoolWork<T>(int threads, CancellationToken cancellation);

/// <summary>
/// Dedicated threads for solves, which on the grain scheduler or the thread pool would stall every other call. Runs
/// take turns, and a work item waits until the memory that it may need is free.
/// </summary>
internal sealed class ComputePool : IDisposable
{
    /// <summary>
    /// The runs that have work waiting, the next in turn first. Its lock guards all the pool's state.
    /// </summary>
    private readonly List<Turn> _turns = [];
    private readonly CancellationTokenSource _stopping = new();
    private readonly long _memory;
    private long _reserved;
    private int _busy;

    public ComputePool(int threads, long memory)
    {
        Threads = threads;
        _memory = memory;
        for (int at = 0; at < threads; at++)
            new Thread(Serve) { IsBackground = true, Name = "sddf compute" }.Start();
    }

    public int Threads { get; }

    /// <summary>A work item that is larger than all the memory still runs, alone.</summary>
    private bool NextCanStart =>
        _turns.Count > 0 && (_busy == 0 || _reserved + _turns[0].Waiting.Peek().Bytes <= _memory);

    public async Task<T> Run<T>(string run, long bytes, PoolWork<T> work, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, _stopping.Token);
        var token = stop.Token;
        token.ThrowIfCancellationRequested();
        int threads = 1;
        var task = new Task<T>(() => work(threads, token), token, TaskCreationOptions.RunContinuationsAsynchronously);
        Enqueue(run, new Item(task, bytes, Lend: idle => threads += idle));
        return await task;
    }

    /// <summary>Takes no more work, and cancels what it holds so that it can be handed out again.</summary>
    public void Dispose()
    {
        _stopping.Cancel();
        lock (_turns)
            Monitor.PulseAll(_turns);
    }

    private void Enqueue(string run, Item item)
    {
        lock (_turns)
        {
            var turn = _turns.Find(turn => turn.Run == run);
            if (turn is null)
            {
                turn = new Turn(run, Waiting: []);
                _turns.Add(turn);
            }
            turn.Waiting.Enqueue(item);
            Telemetry.QueueDepth.Add(1);
            Monitor.Pulse(_turns);
        }
    }

    private void Serve()
    {
        while (Next() is { } item)
        {
            try
            {
                item.Task.RunSynchronously(TaskScheduler.Default);
            }
            catch (InvalidOperationException) when (item.Task.IsCanceled)
            {
                // It was cancelled while it waited.
            }
            Release(item);
        }
    }

    /// <summary>Waits for work that can start; null once the pool is stopping.</summary>
    private Item? Next()
    {
        lock (_turns)
        {
            while (!_stopping.IsCancellationRequested && !NextCanStart)
                Monitor.Wait(_turns);
            if (_stopping.IsCancellationRequested)
                return null;

            var turn = _turns[0];
            var item = turn.Waiting.Dequeue();
            _turns.RemoveAt(0);
            if (turn.Waiting.Count > 0)
                _turns.Add(turn);
            Telemetry.QueueDepth.Add(-1);

            _reserved += item.Bytes;
            _busy++;
            if (_turns.Count == 0)
                item.Lend(Threads - _busy);
            return item;
        }
    }

    private void Release(Item item)
    {
        lock (_turns)
        {
            _reserved -= item.Bytes;
            _busy--;
            Monitor.PulseAll(_turns);
        }
    }

    private sealed record Turn(string Run, Queue<Item> Waiting);

    private sealed record Item(Task Task, long Bytes, Action<int> Lend);
}
