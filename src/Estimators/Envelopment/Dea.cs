namespace Sddf.Estimators;

/// <summary>
/// Data envelopment analysis: the deterministic directional distance function. Observation i's distance is the least
/// <c>α + w'zᵢ</c> over the planes with <c>w ≥ 0</c> and <c>g'w = 1</c> that have every observation inside.
/// </summary>
public static class Dea
{
    /// <summary>Fits the sample. Residuals are the distances, and the objective is their sum.</summary>
    /// <exception cref="InputException">The options do not suit the sample or this estimator.</exception>
    public static Fit Fit(Sample sample, FitOptions? options = null, CancellationToken cancellation = default) =>
        EnvelopmentEstimator.Dea.Fit(sample, options, cancellation);
}
