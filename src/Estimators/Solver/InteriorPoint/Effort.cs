using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>
/// How much to spend on each iteration. In a large fit the factorisation dominates, so fewer and better ones pay.
/// </summary>
/// <param name="GoodReach">A step that can go this far needs no more centrality correctors.</param>
/// <param name="ShareOfReach">How much of the way to the boundary a step goes.</param>
/// <param name="RefineBelow">The relative gap below which steps are refined.</param>
/// <param name="SpareNeighbours">A plane's first pairs, beyond one for each of its unknowns.</param>
/// <param name="SparePairs">The pairs that a plane always keeps, beyond two for each unknown.</param>
/// <param name="LeastAge">The iterations for which a new pair stays.</param>
/// <param name="Idle">A pair with λ/s below this, in its scale, is far from binding.</param>
/// <param name="DropTolerance">
/// A point is left out of a plane's clique if it would add less than this many times the point's own curvature.
/// </param>
internal sealed record Effort(
    double GoodReach,
    double ShareOfReach,
    double RefineBelow,
    int SpareNeighbours,
    int SparePairs,
    int LeastAge,
    double Idle,
    double DropTolerance
)
{
    /// <summary>A factor that leaves out no more than this serves as it is, with no conjugate gradients.</summary>
    public const double Imperceptible = 3e-3;

    /// <summary>
    /// Up to about this many planes the factorisation is one small dense front, and takes little of the time.
    /// </summary>
    private const int MostSmall = 400;

    /// <summary>
    /// A factor's cost grows faster with the planes than that of the conjugate gradients which make up for its gaps.
    /// </summary>
    private const double DropTolerancePerPlane = 0.025;

    /// <summary>
    /// With no curvature to hold the points, all pairs weigh more, and more of them can be passed over.
    /// </summary>
    private const double StraightFactor = 20;

    private const double UsualNewSlack = 0.1;
    private const double LeastNewSlack = 0.001;

    /// <summary>
    /// In least squares, shrinkage beyond this leaves the planes nearly alike, and the slacks between them fall as its
    /// root.
    /// </summary>
    private const double FlatteningShrinkage = 1e-3;

    // Both sets were tuned for the least time on the hospital files.
    private static readonly Effort Small = new(
        GoodReach: 0.7,
        ShareOfReach: 0.995,
        RefineBelow: 1e-6,
        SpareNeighbours: 3,
        SparePairs: 1,
        LeastAge: 3,
        Idle: 0.1,
        DropTolerance: Imperceptible
    );

    private static readonly Effort Large = new(
        GoodReach: 0.9,
        ShareOfReach: 0.99,
        RefineBelow: 1e-4,
        SpareNeighbours: 5,
        SparePairs: 4,
        LeastAge: 4,
        Idle: 1,
        DropTolerance: 0
    );

    /// <summary>A new pair's least slack, over √μ.</summary>
    public double NewSlack { get; private init; } = UsualNewSlack;

    public static Effort For(ShapeProblem problem)
    {
        double shrinkage = problem.Loss.IsLeastSquares ? problem.Shrinkage?.Average() ?? 0 : 0;
        double flatness = Math.Sqrt(1 + shrinkage / FlatteningShrinkage);
        double newSlack = Math.Max(LeastNewSlack, UsualNewSlack / flatness);
        if (problem.Count <= MostSmall)
            return Small with { NewSlack = newSlack };

        double factor = problem.Loss.IsStraight ? StraightFactor : 1;
        return Large with
        {
            NewSlack = newSlack,
            Idle = factor * Large.Idle,
            DropTolerance = factor * DropTolerancePerPlane * problem.Count,
        };
    }
}
