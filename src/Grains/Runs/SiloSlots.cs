namespace Sddf.Grains.Runs;

/// <summary>
/// A run's units in flight on each silo: at most two for each of its threads, one at work and one waiting. A silo gets
/// a new unit only when it returns one, so a slow silo gets fewer and a new one gets its share at once.
/// </summary>
internal sealed class SiloSlots(IClusterMembershipService membership)
{
    private readonly Dictionary<SiloAddress, (int Used, int Threads)> _silos = [];
    private readonly Queue<(TaskCompletionSource<SiloAddress> Turn, SiloAddress? Avoid)> _waiting = new();
    private MembershipVersion _seen = MembershipVersion.MinValue;
    private SiloAddress[] _active = [];
    private bool _watching;

    public int InFlight => _silos.Values.Sum(silo => silo.Used);

    public Task<SiloAddress> Take(CancellationToken stop, SiloAddress? avoid = null)
    {
        stop.ThrowIfCancellationRequested();
        var turn = new TaskCompletionSource<SiloAddress>(TaskCreationOptions.RunContinuationsAsynchronously);
        _waiting.Enqueue((turn, avoid));
        Serve();
        if (!_watching)
            _ = WatchForNewSilos(stop);
        return turn.Task.WaitAsync(stop);
    }

    public void Release(SiloAddress silo, int threads)
    {
        _silos[silo] = (_silos[silo].Used - 1, _silos[silo].Threads);
        Learn(silo, threads);
    }

    public void Learn(SiloAddress silo, int threads)
    {
        _silos[silo] = (_silos[silo].Used, threads > 0 ? threads : _silos[silo].Threads);
        Serve();
    }

    private async Task WatchForNewSilos(CancellationToken stop)
    {
        for (_watching = true; _waiting.Count > 0 && !stop.IsCancellationRequested; Serve())
            await Task.Delay(250, CancellationToken.None);
        _watching = false;
    }

    private void Serve()
    {
        if (membership.CurrentSnapshot is var now && now.Version != _seen)
        {
            _seen = now.Version;
            _active =
            [
                .. now
                    .Members.Values.Where(member => member.Status == SiloStatus.Active)
                    .Select(member => member.SiloAddress),
            ];
            Array.ForEach(_active, silo => _silos.TryAdd(silo, (0, 1)));
        }
        while (
            _waiting.TryPeek(out var next)
            && _active
                .Where(silo => _silos[silo].Used < 2 * _silos[silo].Threads)
                .MinBy(silo => (silo.Equals(next.Avoid), (double)_silos[silo].Used / _silos[silo].Threads))
                is { } free
        )
        {
            _silos[free] = (_silos[free].Used + 1, _silos[free].Threads);
            _waiting.Dequeue().Turn.SetResult(free);
        }
    }
}
