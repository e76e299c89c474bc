namespace Sddf.Estimators.Solver.Cholesky;

/// <summary>
/// A dense piece of the factorisation: some pivot nodes and the border of later nodes that they touch, each padded to
/// whole tiles. The pivots' columns stay as the factor; the border's own triangle is passed up to the parent.
/// </summary>
internal struct Front
{
    public int Pivots;
    public int Border;
    public int PivotTiles;
    public int Tiles;
    public int Parent;
    public int FirstChild;
    public int NextSibling;
    public int FirstClique;
    public int Depth;
    public int Branch;

    /// <summary>Where the places of the front's nodes are listed, pivots first.</summary>
    public int Nodes;

    /// <summary>Where the pivots' columns start in the factor, in tiles.</summary>
    public long Factor;

    /// <summary>Where the border's triangle starts among the stacks, in tiles.</summary>
    public long Update;

    public readonly long FactorTiles => Strip(Tiles);

    public readonly long UpdateTiles => Triangle(Tiles - PivotTiles);

    /// <summary>Where a strip starts among the pivots' columns, in tiles.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly long Strip(int strip) =>
        strip <= PivotTiles ? Triangle(strip) : Triangle(PivotTiles) + (long)(strip - PivotTiles) * PivotTiles;

    [MethodImpl(AggressiveInlining)]
    public static long Triangle(int side) => (long)side * (side + 1) / 2;
}
