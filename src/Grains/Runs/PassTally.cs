using Sddf.Grains.Compute;

namespace Sddf.Grains.Runs;

/// <summary>What has become of a run's units in one pass over them.</summary>
internal sealed class PassTally
{
    /// <summary>A fault that fails this many is in the job or the silos, and would fail the rest too.</summary>
    private const int MostFailures = 1000;
    private const int FailuresQuoted = 3;

    private readonly List<string?> _failures = [];

    /// <summary>The units that have a result, the reused ones included.</summary>
    public long Done { get; private set; }

    public long Reused { get; private set; }

    public int Failed => _failures.Count;

    public bool IsHopeless => Failed >= MostFailures;

    /// <summary>Whether a unit found an earlier result missing or damaged.</summary>
    public bool MetDamage { get; private set; }

    public void CountReused(int units)
    {
        Done += units;
        Reused += units;
    }

    public void Count(UnitOutcome outcome)
    {
        switch (outcome.State)
        {
            case UnitState.Done:
                Done++;
                break;
            case UnitState.Failed:
                _failures.Add(outcome.Error);
                break;
            case UnitState.InputDamaged:
                MetDamage = true;
                break;
            case UnitState.Pending or UnitState.Again:
                throw new ArgumentException("The unit has not ended.", nameof(outcome));
        }
    }

    /// <summary>At the rate so far; null until a unit has been computed.</summary>
    public double? SecondsLeft(TimeSpan elapsed, long total)
    {
        long computed = Done - Reused;
        return computed > 0 ? Math.Round(elapsed.TotalSeconds * (total - Done) / computed, 1) : null;
    }

    public string FailureMessage()
    {
        string quoted = string.Join(' ', _failures.Take(FailuresQuoted));
        string others = Failed > FailuresQuoted ? $" {Failed - FailuresQuoted} more units failed." : "";
        return $"{quoted}{others} All other results are kept; the same job again tries what is missing.";
    }
}
