using Sddf.Estimators.Losses;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Convex;

/// <summary>
/// The constraints of <see cref="CnlsD"/>, under a loss that weighs the frontier's sides by τ and 1 − τ.
/// </summary>
/// <param name="word">What users type.</param>
/// <param name="lossOf">Makes the loss from τ, and from the column of any log errors.</param>
internal sealed class TiltedEstimator(string word, Func<double, LogColumn?, Loss> lossOf) : ShapeEstimator
{
    public override string Name => word;

    /// <summary>Its residuals do not have mean zero, so they cannot be split into inefficiency and noise.</summary>
    public override FitFeatures Supports => (CnlsD.Estimator.Supports & ~FitFeatures.Efficiency) | FitFeatures.Tau;

    internal override FitFeatures Needs => FitFeatures.Tau;

    internal override TimeSpan? UsualTimeLimit => TimeSpan.FromMinutes(10);

    public override Formulation Formulate(Sample sample, FitOptions options)
    {
        if (options.Tau is not ({ } tau and > 0 and < 1))
            throw new InputException($"tau is {options.Tau}; it must lie strictly between 0 and 1.");
        CnlsD.RefuseClashes(options);

        // The search for one technology takes steps of least squares.
        if (options.Groups is { OneTechnology: true })
            throw new InputException($"{Title} does not support one technology for all groups.");
        return new Formulation(sample, options, logs => lossOf(tau, logs));
    }
}
