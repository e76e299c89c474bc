using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Parametric;

/// <summary>
/// Least squares of the only input, or else the only output, on terms that are made from the other columns.
/// </summary>
internal abstract class Regression : Estimator
{
    public override FitFeatures Supports => FitFeatures.Weights | FitFeatures.Context | FitFeatures.Efficiency;

    /// <summary>
    /// The intercept and the terms' coefficients. The context's columns are fitted too, and left out.
    /// </summary>
    protected static double[] Coefficients(double[][] terms, double[] target, Sample sample, FitOptions options)
    {
        double[][] context = options.ContextOf(sample)?.Orthonormal ?? [];
        var (intercept, slopes) = LeastSquares.Fit([.. terms, .. context], target, options.RelativeWeights(sample));
        return [intercept, .. slopes[..terms.Length]];
    }
}
