using Sddf.Grains.Compute;

namespace Sddf.Product.Tests;

public class ComputePoolTests
{
    [Fact]
    public async Task Runs_take_turns()
    {
        using var pool = new ComputePool(1, 100);
        using var gate = new ManualResetEventSlim();
        var order = new List<char>();
        var first = pool.Run("gate", 0, (_, stop) => gate.Wait(Timeout.Infinite, stop), default);
        Task[] queued = [.. "aaabbb".Select(run => pool.Run($"{run}", 0, (_, _) => Add(run), default))];
        int Add(char run)
        {
            order.Add(run);
            return 0;
        }
        gate.Set();
        await Task.WhenAll([first, .. queued]);
        Assert.Equal("ababab", string.Concat(order));
    }

    [Theory]
    [InlineData(150, 1), InlineData(60, 1), InlineData(50, 2), InlineData(30, 3), InlineData(10, 4)]
    public async Task As_many_work_items_run_at_once_as_memory_and_threads_hold(long bytes, int most)
    {
        using var pool = new ComputePool(threads: 4, memory: 100);

        // Items go on only in full groups, so a pool that runs too few never ends, and one that runs too many is seen.
        using var group = new Barrier(most);
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(30));
        int running = 0;
        int Work(int threads, CancellationToken stop)
        {
            Interlocked.Increment(ref running);
            group.SignalAndWait(patience.Token);
            Thread.Sleep(20);
            return Interlocked.Decrement(ref running) + 1;
        }

        int[] seen = await Task.WhenAll(Enumerable.Range(0, 12).Select(_ => pool.Run("run", bytes, Work, default)));
        Assert.Equal(most, seen.Max());
    }

    [Fact]
    public async Task A_work_item_is_lent_the_threads_that_are_idle()
    {
        using var pool = new ComputePool(threads: 3, memory: 100);
        using var gate = new ManualResetEventSlim();
        var began = new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously);
        bool Hold(int threads, CancellationToken stop) =>
            began.TrySetResult(threads) && gate.Wait(Timeout.Infinite, stop);

        var first = pool.Run("run", 0, Hold, default);
        Assert.Equal(3, await began.Task);
        Assert.Equal(2, await pool.Run("run", 0, (threads, _) => threads, default));
        gate.Set();
        await first;
    }

    [Fact]
    public async Task Stopping_hands_back_running_and_queued_work_items()
    {
        var pool = new ComputePool(1, 100);
        Task[] items =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(_ =>
                    pool.Run("run", 0, (_, stop) => new ManualResetEventSlim().Wait(Timeout.Infinite, stop), default)
                ),
        ];
        pool.Dispose();
        foreach (var item in items.Append(pool.Run("late", 0, (_, _) => 0, default)))
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => item);
    }
}
