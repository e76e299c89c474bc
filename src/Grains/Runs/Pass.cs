namespace Sddf.Grains.Runs;

/// <summary>One pass over a run's work items.</summary>
/// <param name="Tally">What has become of them.</param>
/// <param name="Slots">The room on each silo.</param>
/// <param name="IsStoreEmpty">No work item had a result when it began.</param>
/// <param name="Cancel">The user has cancelled, so work items in hand are dropped.</param>
/// <param name="Stop">That, or the coordinator is leaving, in which case work items in hand go on.</param>
internal sealed record Pass(
    PassTally Tally,
    SiloSlots Slots,
    bool IsStoreEmpty,
    CancellationToken Cancel,
    CancellationToken Stop
)
{
    /// <summary>
    /// A sweep may have a million work items, so only this many batches, and experiments, are traced.
    /// </summary>
    public const int MostTraced = 200;

    /// <summary>A batch takes at most this part of one place's share of what is left, so all end together.</summary>
    private const int BatchesPerPlace = 2;

    private long _turns;

    public Guid Id { get; } = Guid.NewGuid();

    public Turn NextTurn(SiloAddress silo, string? trace)
    {
        _turns++;
        int most = (int)Math.Max(1, Tally.Left / (BatchesPerPlace * Math.Max(1, Slots.Places)));
        return new Turn(_turns, silo, most, _turns <= MostTraced ? trace : null);
    }
}
