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
    [InlineData(60, 1), InlineData(40, 2)]
    public async Task No_more_large_units_run_at_once_than_memory_holds(long bytes, int most)
    {
        using var pool = new ComputePool(4, 100);
        int running = 0;
        int[] seen = await Task.WhenAll(
            Enumerable
                .Range(0, 12)
                .Select(_ =>
                    pool.Run(
                        "run",
                        bytes,
                        (_, _) =>
                        {
                            int now = Interlocked.Increment(ref running);
                            Thread.Sleep(20);
                            Interlocked.Decrement(ref running);
                            return now;
                        },
                        default
                    )
                )
        );
        Assert.InRange(seen.Max(), 1, most);
    }

    [Fact]
    public async Task Stopping_hands_back_running_and_queued_units()
    {
        var pool = new ComputePool(1, 100);
        Task[] units =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(_ =>
                    pool.Run("run", 0, (_, stop) => new ManualResetEventSlim().Wait(Timeout.Infinite, stop), default)
                ),
        ];
        pool.Dispose();
        foreach (var unit in units.Append(pool.Run("late", 0, (_, _) => 0, default)))
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => unit);
    }
}
