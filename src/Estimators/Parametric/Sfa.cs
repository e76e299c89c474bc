namespace Sddf.Estimators;

/// <summary>
/// Stochastic frontier analysis: a translog or Cobb–Douglas cost or production function, with half-normal inefficiency
/// and normal noise, by maximum likelihood. With several inputs and several outputs it is the input distance function.
/// </summary>
public static class Sfa
{
    internal static Estimator Estimator { get; } = new SfaEstimator();

    /// <summary>
    /// Fits the sample. The model is the best-practice frontier, and <see cref="Fit.Stochastic"/> has the rest.
    /// </summary>
    /// <exception cref="InputException">The options do not suit the sample or this estimator.</exception>
    public static Fit Fit(Sample sample, FitOptions? options = null, CancellationToken cancellation = default) =>
        Estimator.Fit(sample, options, cancellation);
}
