namespace Sddf.Estimators.Studies;

/// <summary>What a panel adds to one row's reading. A figure that it cannot give is NaN.</summary>
/// <param name="PersistentGap">The lasting part of the producer's <c>ln(cost/expected)</c>.</param>
/// <param name="Rank">That gap's place among the producers, from the most productive, which is 1.</param>
/// <param name="ShortRunCosts">
/// What one more of each output adds within a period, at the row's own level of cost.
/// </param>
internal sealed record PanelReading(Estimate PersistentGap, int? Rank, Interval[] ShortRunCosts)
{
    public required Interval PersistentEfficiency { get; init; }

    public required double TransientEfficiency { get; init; }
}
