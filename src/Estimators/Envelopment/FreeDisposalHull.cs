namespace Sddf.Estimators;

/// <summary>DEA without convexity: each observation is measured against the one other that betters it most.</summary>
public static class FreeDisposalHull
{
    /// <summary>Fits the sample. Residuals are the distances. The frontier is a staircase, and has no slopes.</summary>
    /// <exception cref="InputException">The options do not suit the sample or this estimator.</exception>
    public static Fit Fit(Sample sample, FitOptions? options = null, CancellationToken cancellation = default) =>
        EnvelopmentEstimator.Fdh.Fit(sample, options, cancellation);
}
