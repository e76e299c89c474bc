namespace Sddf.Estimators.Simulations;

/// <summary>
/// Where a replication's values stand, in memory and in the store: each reading's MSE for each direction, then with
/// groups each direction's <see cref="ShapeBreaks"/>. A sweep has millions of replications, so they are bare numbers.
/// </summary>
internal readonly record struct ReplicationLayout(int Readings, int Directions, bool HasBreaks)
{
    /// <summary>The number of MSEs.</summary>
    public int Cells => Readings * Directions;

    public int Width => Cells + (HasBreaks ? Directions * ShapeBreaks.Width : 0);

    public int Cell(int reading, int direction) => reading * Directions + direction;

    public Range Breaks(int direction)
    {
        int start = Cells + direction * ShapeBreaks.Width;
        return start..(start + ShapeBreaks.Width);
    }
}
