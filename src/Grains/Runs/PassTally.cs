using Sddf.Grains.Compute;

namespace Sddf.Grains.Runs;

/// <summary>What has become of a run's work items in one pass over them.</summary>
internal sealed class PassTally(long items)
{
    /// <summary>A fault that fails this many is in the job or the silos, and would fail the rest too.</summary>
    private const int MostFailures = 1000;
    private const int FailuresQuoted = 3;

    private readonly List<string?> _failures = [];

    /// <summary>The work items that have a result, the reused ones included.</summary>
    public long Done { get; private set; }

    public long Reused { get; private set; }

    public long Left => items - Done;

    /// <summary>When a work item was last computed.</summary>
    public DateTimeOffset? LastProgress { get; private set; }

    public int Failed => _failures.Count;

    public bool IsHopeless => Failed >= MostFailures;

    /// <summary>Whether a work item found an earlier result missing or damaged.</summary>
    public bool MetDamage { get; private set; }

    /// <summary>Whether every work item that has ended has a result.</summary>
    public bool IsSound => Failed == 0 && !MetDamage;

    public void Add(long done, long reused)
    {
        Done += done;
        Reused += reused;
        if (done > reused)
            LastProgress = DateTimeOffset.UtcNow;
    }

    public void Count(WorkItemOutcome outcome)
    {
        if (outcome.State == WorkItemState.Failed)
            _failures.Add(outcome.Error);
        MetDamage |= outcome.State == WorkItemState.InputDamaged;
    }

    /// <summary>At the rate so far; null until a work item has been computed.</summary>
    public double? SecondsLeft(TimeSpan elapsed, long left)
    {
        long computed = Done - Reused;
        return computed > 0 ? Math.Round(elapsed.TotalSeconds * left / computed, 1) : null;
    }

    public string FailureMessage()
    {
        string quoted = string.Join(' ', _failures.Take(FailuresQuoted));
        string others = Failed > FailuresQuoted ? $" {Failed - FailuresQuoted} more work items failed." : "";
        return $"{quoted}{others} All other results are kept; the same job again tries what is missing.";
    }
}
