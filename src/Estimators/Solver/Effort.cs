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
    private static readonly Effort Small = new(2, 0.7, 0.995, 1e-6, 0.1, 0, 1, 3);
    private static readonly Effort Large = new(3, 0.9, 0.99, 1e-4, 0.03, 2, 2, 4);

    public static Effort For(int planes) => planes <= 400 ? Small : Large;
}
