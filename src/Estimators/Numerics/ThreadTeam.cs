namespace Sddf.Estimators.Numerics;

/// <summary>
/// The threads of one large fit. A fit shares work thousands of times a second, in pieces too short for the thread
/// pool's hand-over, so helpers spin briefly between pieces before they sleep.
/// </summary>
internal sealed class ThreadTeam(int threads) : IDisposable
{
    /// <summary>Long enough to bridge the gap between two shared steps of one factorisation.</summary>
    private const int SpinsBeforeSleep = 400;

    private readonly SemaphoreSlim _wake = new(0);
    private Thread[]? _helpers;
    private Action<int>? _work;
    private volatile bool _stopping;
    private int _unclaimed;
    private int _unfinished;
    private int _count;
    private int _asleep;

    /// <summary>
    /// Does all work on the caller's thread, so it may be used within a piece of another team's work.
    /// </summary>
    public static ThreadTeam Alone { get; } = new(1);

    /// <summary>
    /// Calls <paramref name="work"/> for 0 to count − 1, on all threads if <paramref name="shared"/>.
    /// </summary>
    public void Run(int count, Action<int> work, bool shared)
    {
        if (!shared || threads < 2 || count < 2)
        {
            for (int piece = 0; piece < count; piece++)
                work(piece);
            return;
        }
        _helpers ??= Hire();
        _work = work;
        _count = count;
        _unfinished = count;
        Interlocked.Exchange(ref _unclaimed, count);
        int sleepers = Interlocked.Exchange(ref _asleep, 0);
        if (sleepers > 0)
            _wake.Release(sleepers);
        Work();
        for (SpinWait wait = default; Volatile.Read(ref _unfinished) > 0; )
            wait.SpinOnce(sleep1Threshold: -1);
    }

    public void Dispose()
    {
        _stopping = true;
        _wake.Release(Math.Max(1, threads));
        foreach (var helper in _helpers ?? [])
            helper.Join();
        _wake.Dispose();
    }

    private Thread[] Hire()
    {
        Thread[] helpers =
        [
            .. Enumerable
                .Range(1, threads - 1)
                .Select(_ => new Thread(Help) { IsBackground = true, Name = "sddf fit" }),
        ];
        foreach (var helper in helpers)
            helper.Start();
        return helpers;
    }

    private void Help()
    {
        while (!_stopping)
        {
            for (SpinWait wait = default; wait.Count < SpinsBeforeSleep && Volatile.Read(ref _unclaimed) <= 0; )
                wait.SpinOnce(sleep1Threshold: -1);
            if (Work())
                continue;
            Interlocked.Increment(ref _asleep);
            _wake.Wait();
        }
    }

    /// <summary>Does pieces until none is left, and says whether it got any.</summary>
    private bool Work()
    {
        bool any = false;
        while (true)
        {
            int left = Interlocked.Decrement(ref _unclaimed);
            if (left < 0)
                return any;
            _work!(_count - 1 - left);
            Interlocked.Decrement(ref _unfinished);
            any = true;
        }
    }
}
