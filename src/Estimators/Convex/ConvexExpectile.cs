using Sddf.Estimators.Losses;

namespace Sddf.Estimators;

/// <summary>
/// Convex expectile regression with a directional distance. Under the constraints of <see cref="CnlsD"/> it minimises
/// <c>Σ τ·max(−εᵢ, 0)² + (1 − τ)·max(εᵢ, 0)²</c>. Unlike a quantile's, its residuals are unique.
/// </summary>
public static class ConvexExpectile
{
    internal static ShapeEstimator Estimator { get; } = new TiltedEstimator("expectile", TiltedLoss.Expectile);

    /// <inheritdoc cref="ConvexQuantile.Fit"/>
    public static Fit Fit(
        Sample sample,
        double tau,
        FitOptions? options = null,
        CancellationToken cancellation = default
    ) => Estimator.Fit(sample, (options ?? FitOptions.Usual) with { Tau = tau }, cancellation);
}
