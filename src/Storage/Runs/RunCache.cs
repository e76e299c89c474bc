using System.Collections.Concurrent;
using Sddf.Jobs.Planning;

namespace Sddf.Storage.Runs;

/// <summary>
/// Keeps the work of the runs that this silo has lately served, so that their data travels to it once.
/// </summary>
/// <param name="store">The store.</param>
/// <param name="kinds">See <see cref="RunWork.Load"/>.</param>
public sealed class RunCache(IStore store, IReadOnlyList<IJob>? kinds = null)
{
    /// <summary>Far longer than a run that is under way leaves a silo without a call.</summary>
    private static readonly TimeSpan Idle = TimeSpan.FromMinutes(5);

    private readonly ConcurrentDictionary<string, Held> _runs = new();

    public async Task<RunWork> Get(string id)
    {
        var now = TimeSpan.FromMilliseconds(Environment.TickCount64);
        var held = _runs.AddOrUpdate(id, _ => new Held(Loading(id), now), (_, known) => known with { Used = now });
        if (!held.Work.IsValueCreated)
            ForgetUnusedSince(now - Idle);
        try
        {
            return await held.Work.Value;
        }
        catch
        {
            Forget(id);
            throw;
        }
    }

    public void Forget(string id) => _runs.TryRemove(id, out _);

    /// <summary>Planning takes a while, so it is kept off the caller's grain scheduler.</summary>
    private Lazy<Task<RunWork>> Loading(string id) => new(() => Task.Run(() => RunWork.Load(store, id, kinds)));

    private void ForgetUnusedSince(TimeSpan time)
    {
        foreach (var idle in _runs.Where(run => run.Value.Used < time))
            _runs.TryRemove(idle);
    }

    private sealed record Held(Lazy<Task<RunWork>> Work, TimeSpan Used);
}
