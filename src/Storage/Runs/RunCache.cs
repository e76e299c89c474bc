using System.Collections.Concurrent;
using Sddf.Storage;

namespace Sddf.Storage.Runs;

/// <summary>
/// Keeps the work of the runs that this silo has lately served, so that their data travels to it once.
/// </summary>
internal sealed class RunCache(IStore store)
{
    private const long IdleMilliseconds = 300_000;
    private readonly ConcurrentDictionary<string, (Lazy<Task<RunWork>> Work, long Used)> _runs = new();

    public async Task<RunWork> Get(string id)
    {
        long now = Environment.TickCount64;
        var entry = _runs.AddOrUpdate(
            id,
            _ => (new(() => Task.Run(() => RunWork.Load(store, id))), now),
            (_, known) => (known.Work, now)
        );
        if (!entry.Work.IsValueCreated)
        {
            foreach (var idle in _runs.Where(run => now - run.Value.Used > IdleMilliseconds))
                _runs.TryRemove(idle);
        }
        try
        {
            return await entry.Work.Value;
        }
        catch
        {
            Forget(id);
            throw;
        }
    }

    public void Forget(string id) => _runs.TryRemove(id, out _);
}
