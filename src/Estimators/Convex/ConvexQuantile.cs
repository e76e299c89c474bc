using Sddf.Estimators.Losses;

namespace Sddf.Estimators;

/// <summary>
/// Convex quantile regression with a directional distance. Under the constraints of <see cref="CnlsD"/> it minimises
/// <c>Σ τ·max(−εᵢ, 0) + (1 − τ)·max(εᵢ, 0)</c>, so about a share τ of the observations lies inside the frontier. The
/// least objective is unique, but the residuals need not be.
/// </summary>
public static class ConvexQuantile
{
    internal static ShapeEstimator Estimator { get; } = new TiltedEstimator("quantile", TiltedLoss.Quantile);

    /// <summary>Fits the sample. A fit that did not converge is returned, not thrown.</summary>
    /// <param name="sample">The observations.</param>
    /// <param name="tau">The weight on points outside the frontier, between 0 and 1.</param>
    /// <param name="options">The choices.</param>
    /// <param name="cancellation">Stops the fit.</param>
    /// <exception cref="InputException">The options do not suit the sample or this estimator.</exception>
    public static Fit Fit(
        Sample sample,
        double tau,
        FitOptions? options = null,
        CancellationToken cancellation = default
    ) => Estimator.Fit(sample, (options ?? FitOptions.Usual) with { Tau = tau }, cancellation);
}
