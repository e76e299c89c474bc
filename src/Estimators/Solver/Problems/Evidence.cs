namespace Sddf.Estimators.Solver.Problems;

/// <summary>Why a method stopped.</summary>
internal enum Stop
{
    /// <summary>It had no step left to take. Whether that is the optimum is for the gap to say.</summary>
    Finished,
    IterationLimit,
    TimeLimit,

    /// <summary>No step improves a problem that is not convex, so there is no gap to go by.</summary>
    LocalOptimum,
}

/// <summary>What a method knows about its answer. The library judges it, and calls the verdict a certificate.</summary>
/// <param name="Stop">Why it stopped.</param>
/// <param name="RelativeGap">Between the objective and its dual bound; NaN if there is no bound.</param>
/// <param name="Violation">The worst violation of any constraint, in the unit cube.</param>
/// <param name="Iterations">The method's iterations.</param>
internal readonly record struct Evidence(Stop Stop, double RelativeGap, double Violation, int Iterations)
{
    /// <summary>A stalled fit within this factor of both tolerances is almost optimal.</summary>
    private const double Almost = 1e3;

    /// <summary>The gap or the violation over its tolerance, whichever is more.</summary>
    public double Tolerances =>
        Math.Max(RelativeGap / SolverSettings.GapTolerance, Violation / SolverSettings.ViolationTolerance);

    public bool IsNearlyOptimal => Tolerances <= Almost;
}
