using Sddf.Estimators.Solver;

namespace Sddf.Estimators;

/// <summary>
/// Convex nonparametric least squares with a directional distance (Layer, Johnson, Sickles and Ferrier). With
/// z = (inputs, −outputs) and direction g, it minimises Σεᵢ² subject to <c>εᵢ ≤ εⱼ + wⱼ'(zᵢ − zⱼ)</c>, <c>wⱼ ≥ 0</c>
/// and <c>g'wⱼ = 1</c>. A residual is positive inside the technology.
/// </summary>
public static class CnlsD
{
    internal static ShapeEstimator Estimator { get; } = new Definition();

    /// <summary>
    /// Fits the sample. Check <see cref="Fit.Certificate"/>: a fit that did not converge is returned, not thrown.
    /// </summary>
    /// <exception cref="InputException">
    /// The options do not suit the sample, or the fit would not fit in memory.
    /// </exception>
    public static Fit Fit(Sample sample, FitOptions? options = null, CancellationToken cancellation = default) =>
        Estimator.Fit(sample, options ?? FitOptions.Usual, cancellation);

    /// <summary>Refuses the options that the solver cannot honour together.</summary>
    internal static void RefuseClashes(FitOptions options)
    {
        if (options.Shrinkage > 0)
            options.Refuse("Shrinkage", FitFeatures.Groups);
        if (options.Noise == Noise.Proportional)
            options.Refuse("Proportional noise", FitFeatures.Groups);
        if (options.Groups is { OneTechnology: true })
        {
            options.Refuse(
                "One technology for all groups",
                FitFeatures.ConstantReturns | FitFeatures.Context | FitFeatures.WeakDisposal
            );
        }
    }

    private sealed class Definition : ShapeEstimator
    {
        public override string Word => "cnls-d";

        public override string Title => "CNLS-d";

        public override FitFeatures Supports =>
            FitFeatures.SlopeBound
            | FitFeatures.Shrinkage
            | FitFeatures.ConstantReturns
            | FitFeatures.Weights
            | FitFeatures.Context
            | FitFeatures.Groups
            | FitFeatures.Efficiency
            | FitFeatures.ProportionalNoise
            | FitFeatures.WeakDisposal;

        public override ShapeSolution Solve(ShapeProblem problem, FitOptions options, CancellationToken cancellation)
        {
            FitMemory.Require(Bytes(problem.Outline), "The fit");
            return ShapeSolver.Solve(problem, options.SolverSettings, cancellation);
        }

        protected override void Check(Sample sample, FitOptions options) => RefuseClashes(options);
    }
}
