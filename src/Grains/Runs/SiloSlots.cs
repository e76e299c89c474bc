namespace Sddf.Grains.Runs;

/// <summary>
/// A run's batches in flight on each silo. A silo gets a new one only when it returns one, so a slow silo gets fewer
/// and a new one gets its share at once.
/// </summary>
internal sealed class SiloSlots(IClusterMembershipService membership)
{
    /// <summary>One batch at work, and one waiting so that the thread is never idle.</summary>
    private const int SlotsPerThread = 2;

    /// <summary>Reading the membership costs next to nothing, and a new silo should not wait for work.</summary>
    private static readonly TimeSpan LookForSilos = TimeSpan.FromMilliseconds(250);

    private readonly Dictionary<SiloAddress, Silo> _silos = [];
    private readonly Queue<Waiter> _waiting = new();
    private MembershipVersion _seen = MembershipVersion.MinValue;
    private Silo[] _active = [];
    private bool _watching;

    public int InFlight => _silos.Values.Sum(silo => silo.Used);

    public int Places { get; private set; }

    /// <summary>Waits for room on a silo: on one other than <paramref name="avoid"/>, if another has any.</summary>
    public Task<SiloAddress> Take(CancellationToken stop, SiloAddress? avoid = null)
    {
        stop.ThrowIfCancellationRequested();
        var turn = new TaskCompletionSource<SiloAddress>(TaskCreationOptions.RunContinuationsAsynchronously);
        _waiting.Enqueue(new Waiter(turn, avoid));
        Serve();
        if (!_watching)
            _ = WatchForNewSilos(stop);
        return turn.Task.WaitAsync(stop);
    }

    public void Release(SiloAddress silo)
    {
        _silos[silo].Used--;
        Serve();
    }

    /// <summary>Takes note of a silo's size. An answer that did not come from the silo has 0.</summary>
    public void Learn(SiloAddress silo, int threads)
    {
        if (threads == 0 || threads == _silos[silo].Threads)
            return;
        _silos[silo].Threads = threads;
        CountPlaces();
        Serve();
    }

    private void CountPlaces() => Places = SlotsPerThread * _active.Sum(silo => silo.Threads);

    private async Task WatchForNewSilos(CancellationToken stop)
    {
        _watching = true;
        while (_waiting.Count > 0 && !stop.IsCancellationRequested)
        {
            await Task.Delay(LookForSilos, CancellationToken.None);
            Serve();
        }
        _watching = false;
    }

    private void Serve()
    {
        FollowMembership();
        while (_waiting.TryPeek(out var next) && LeastLoaded(next.Avoid) is { } free)
        {
            free.Used++;
            _waiting.Dequeue().Turn.SetResult(free.Address);
        }
    }

    private Silo? LeastLoaded(SiloAddress? avoid) =>
        _active.Where(silo => silo.Load < SlotsPerThread).MinBy(silo => (silo.Address.Equals(avoid), silo.Load));

    private void FollowMembership()
    {
        var now = membership.CurrentSnapshot;
        if (now.Version == _seen)
            return;
        _seen = now.Version;
        var members = now.Members.Values.Where(member => member.Status == SiloStatus.Active);
        foreach (var member in members)
            _silos.TryAdd(member.SiloAddress, new Silo(member.SiloAddress));
        _active = [.. members.Select(member => _silos[member.SiloAddress])];
        CountPlaces();
    }

    private sealed record Waiter(TaskCompletionSource<SiloAddress> Turn, SiloAddress? Avoid);

    private sealed class Silo(SiloAddress address)
    {
        public SiloAddress Address => address;

        public int Used { get; set; }

        /// <summary>One, until its first answer tells.</summary>
        public int Threads { get; set; } = 1;

        public double Load => (double)Used / Threads;
    }
}
