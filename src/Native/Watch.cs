using Sddf.Jobs.Calls;

namespace Sddf.Native;

/// <summary>
/// Runs a call on a thread of its own, and tells of progress on the caller's, since R may be entered from no other.
/// </summary>
internal static class Watch
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    /// <summary>Some systems give a new thread only half a megabyte.</summary>
    private const int StackBytes = 8 << 20;

    /// <param name="call">The work.</param>
    /// <param name="shouldStop">Is given the share that is done. Once it says yes, it is not asked again.</param>
    public static Answer Run(MemoryCall call, Func<double, bool> shouldStop)
    {
        using var stop = new CancellationTokenSource();
        double share = 0;
        var watched = call with { ShareDone = done => Volatile.Write(ref share, done) };
        var work = new Task<Answer>(() => watched.Run(stop.Token));
        var thread = new Thread(work.RunSynchronously, StackBytes) { IsBackground = true, Name = "sddf call" };
        thread.Start();
        while (!thread.Join(Interval))
        {
            if (!stop.IsCancellationRequested && shouldStop(Volatile.Read(ref share)))
                stop.Cancel();
        }
        stop.Token.ThrowIfCancellationRequested();
        return work.GetAwaiter().GetResult();
    }
}
