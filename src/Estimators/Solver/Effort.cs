namespace Sddf.Estimators.Solver;

/// <summary>
/// How much to spend on each iteration. In a large fit the factorisation dominates, so fewer and better ones pay.
/// </summary>
/// <param name="Correctors">The most centrality correctors.</param>
/// <param name="GoodReach">A step that can go this far needs no more of them.</param>
/// <param name="ShareOfReach">How much of the way to the boundary a step goes.</param>
/// <param name="RefineBelow">The relative gap below which steps are refined.</param>
/// <param name="FirstDual">The multipliers at the start.</param>
/// <param name="SpareNeighbours">A plane's first pairs, beyond one for each of its unknowns.</param>
/// <param name="SparePairs">The pairs that a plane always keeps, beyond two for each unknown.</param>
/// <param name="LeastAge">The iterations for which a new pair stays.</param>
internal sealed record Effort(
    int Correctors,
    double GoodReach,
    double ShareOfReach,
    double RefineBelow,
    double FirstDual,
    int SpareNeighbours,
    int SparePairs,
    int LeastAge
)
{
    /// <summary>
    /// Up to about this many planes the factorisation is one small dense front, and takes little of the time.
    /// </summary>
    private const int MostSmall = 400;

    // Both sets were tuned for the least time on the hospital files.
    private static readonly Effort Small = new(
        Correctors: 2,
        GoodReach: 0.7,
        ShareOfReach: 0.995,
        RefineBelow: 1e-6,
        FirstDual: 0.1,
        SpareNeighbours: 0,
        SparePairs: 1,
        LeastAge: 3
    );

    private static readonly Effort Large = new(
        Correctors: 3,
        GoodReach: 0.9,
        ShareOfReach: 0.99,
        RefineBelow: 1e-4,
        FirstDual: 0.03,
        SpareNeighbours: 2,
        SparePairs: 2,
        LeastAge: 4
    );

    public static Effort For(int planes) => planes <= MostSmall ? Small : Large;
}
