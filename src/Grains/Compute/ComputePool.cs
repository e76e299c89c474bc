using Sddf.Grains.Diagnostics;

namespace Sddf.Grains.Compute;

/// <summary>
/// Dedicated threads for solves, which on the grain scheduler or the thread pool would stall every other call. Runs
/// take turns, and a unit waits until the memory that it may need is free.
/// </summary>
internal sealed class ComputePool : IDisposable
{
    private readonly List<(string Run, Queue<Item> Items)> _turns = [];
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

    public async Task<T> Run<T>(string run, long bytes, Func<CancellationToken, T> work, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, _stopping.Token);
        var token = stop.Token;
        var task = new Task<T>(() => work(token), token, TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_turns)
        {
            token.ThrowIfCancellationRequested();
            if (!_turns.Exists(turn => turn.Run == run))
                _turns.Add((run, new Queue<Item>()));
            _turns.Find(turn => turn.Run == run).Items.Enqueue(new Item(task, bytes));
            Telemetry.QueueDepth.Add(1);
            Monitor.Pulse(_turns);
        }
        return await task;
    }

    /// <summary>Takes no more work, and cancels what it holds so that it can be handed out again.</summary>
    public void Dispose()
    {
        _stopping.Cancel();
        lock (_turns)
            Monitor.PulseAll(_turns);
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
            lock (_turns)
            {
                _reserved = _reserved - item.Bytes;
                _busy = _busy - 1;
                Monitor.PulseAll(_turns);
            }
        }
    }

    private Item? Next()
    {
        lock (_turns)
        {
            while (
                !_stopping.IsCancellationRequested
                && (_turns.Count == 0 || (_busy > 0 && _reserved + _turns[0].Items.Peek().Bytes > _memory))
            )
            {
                Monitor.Wait(_turns);
            }
            if (_stopping.IsCancellationRequested)
                return null;
            var turn = _turns[0];
            var item = turn.Items.Dequeue();
            _turns.RemoveAt(0);
            if (turn.Items.Count > 0)
                _turns.Add(turn);
            _reserved = _reserved + item.Bytes;
            _busy = _busy + 1;
            Jobs.FitJob.SpareThreads = _turns.Count == 0 ? Threads - _busy : 0;
            Telemetry.QueueDepth.Add(-1);
            return item;
        }
    }

    private sealed record Item(Task Task, long Bytes);
}
