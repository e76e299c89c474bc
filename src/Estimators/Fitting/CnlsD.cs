using Sddf.Estimators.Solver;

namespace Sddf.Estimators;

/// <summary>
/// Convex nonparametric least squares with a directional distance (Layer, Johnson, Sickles and Ferrier). With
/// z = (inputs, −outputs) and direction g, it minimises Σεᵢ² subject to <c>εᵢ ≤ εⱼ + wⱼ'(zᵢ − zⱼ)</c>, <c>wⱼ ≥ 0</c>
/// and <c>g'wⱼ = 1</c>. A residual is positive inside the technology.
/// </summary>
public static class CnlsD
{
    /// <summary>
    /// Fits the sample. Check <see cref="Fit.Certificate"/>: a fit that did not converge is returned, not thrown.
    /// </summary>
    /// <exception cref="InputException">
    /// The options do not suit the sample, or the fit would not fit in memory.
    /// </exception>
    public static Fit Fit(Sample sample, FitOptions? options = null, CancellationToken cancellation = default)
    {
        var formulation = new Formulation(sample, options ?? new FitOptions());
        if (formulation.Problem.OnOneTechnology)
            options!.Refuse("One technology for all groups", FitFeatures.ConstantReturns | FitFeatures.Context);
        var solution = Solve(formulation.Problem, formulation.Settings, cancellation);
        return new Fit(formulation, solution, Estimator.CnlsD);
    }

    internal static ShapeSolution Solve(ShapeProblem problem, SolverSettings settings, CancellationToken cancellation)
    {
        FitMemory.Require(FitMemory.Bytes(problem.Outline), "The fit");
        return ShapeSolver.Solve(problem, settings, cancellation);
    }
}
