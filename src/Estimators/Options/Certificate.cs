using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators;

/// <summary>How a fit ended.</summary>
public enum FitStatus
{
    /// <summary>The relative gap and every violation are at most 1e-8.</summary>
    Optimal,

    /// <summary>The solver stopped short, with the gap and every violation at most 1e-5.</summary>
    AlmostOptimal,

    /// <summary>The solver ran out of iterations.</summary>
    IterationLimit,

    /// <summary>The solver ran out of time.</summary>
    TimeLimit,

    /// <summary>Rounding errors stopped the solver far from the optimum.</summary>
    NumericalFailure,

    /// <summary>
    /// The fit is feasible and no step improves it, but the problem is not convex and a better one may exist.
    /// </summary>
    LocalOptimum,
}

/// <summary>The evidence that a fit is the optimum.</summary>
/// <param name="Status">How the fit ended.</param>
/// <param name="RelativeGap">
/// The distance between the objective and its dual bound, relative to the objective; NaN if there is no bound.
/// </param>
/// <param name="MaxViolation">
/// The worst violation among all n² pairs and the slope constraints, in the unit cube.
/// </param>
/// <param name="Iterations">The solver's iterations.</param>
public readonly record struct Certificate(FitStatus Status, double RelativeGap, double MaxViolation, int Iterations)
{
    /// <summary>
    /// Whether the estimator found what it looks for: the optimum, or a local one where that is all it promises.
    /// </summary>
    public bool Converged => Status is FitStatus.Optimal or FitStatus.LocalOptimum;

    internal static Certificate Of(Evidence evidence) =>
        new(Judge(evidence), evidence.RelativeGap, evidence.Violation, evidence.Iterations);

    private static FitStatus Judge(Evidence evidence)
    {
        if (evidence.Tolerances <= 1)
            return FitStatus.Optimal;
        if (evidence.IsNearlyOptimal)
            return FitStatus.AlmostOptimal;
        return evidence.Stop switch
        {
            Stop.Finished => FitStatus.NumericalFailure,
            Stop.IterationLimit => FitStatus.IterationLimit,
            Stop.TimeLimit => FitStatus.TimeLimit,
            Stop.LocalOptimum => FitStatus.LocalOptimum,
        };
    }
}
