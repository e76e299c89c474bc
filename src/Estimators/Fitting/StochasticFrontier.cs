using MathNet.Numerics.Distributions;

namespace Sddf.Estimators;

/// <summary>
/// What maximum likelihood finds for a frontier with half-normal inefficiency and normal noise, in logarithms.
/// </summary>
/// <param name="LogLikelihood">At its maximum.</param>
/// <param name="SigmaU">The scale of the inefficiency. It is zero where the residuals have the wrong skew.</param>
/// <param name="SigmaV">The standard deviation of the noise.</param>
/// <param name="Coefficients">The intercept, the terms, the context, and then σu and σv.</param>
/// <param name="Efficiencies">
/// Each observation's <c>E[exp(−u)]</c> given its producer's residuals, with an interval.
/// </param>
public sealed record StochasticFrontier(
    double LogLikelihood,
    double SigmaU,
    double SigmaV,
    IReadOnlyList<ContextEffect> Coefficients,
    IReadOnlyList<Interval> Efficiencies
)
{
    /// <summary>Twice the gain in log-likelihood over least squares, which has no inefficiency.</summary>
    public double LikelihoodRatio { get; internal init; }

    /// <summary>
    /// Of that test. σu cannot be negative, so half of the time the ratio is zero when there is none.
    /// </summary>
    public double PValue => LikelihoodRatio > 0 ? Normal.CDF(0, 1, -Math.Sqrt(LikelihoodRatio)) : 1;

    /// <summary>Each observation's <c>E[u]</c>.</summary>
    internal double[] Inefficiencies { get; init; } = [];

    /// <summary>Whether the likelihood only rose as the noise vanished.</summary>
    internal bool HasNoNoise { get; init; }
}
