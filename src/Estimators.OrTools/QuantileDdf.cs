using Sddf.Estimators.Solver;

namespace Sddf.Estimators.OrTools;

/// <summary>
/// Convex quantile regression with a directional distance. Under the constraints of <see cref="CnlsD"/> it minimises
/// <c>Σ τ·max(−εᵢ, 0) + (1 − τ)·max(εᵢ, 0)</c>, so about a share τ of the observations lies inside the frontier.
/// </summary>
public static class QuantileDdf
{
    internal static Estimator Estimator { get; } = new Definition();

    /// <summary>Fits the sample.</summary>
    /// <param name="sample">The observations.</param>
    /// <param name="tau">The weight on points outside the frontier, between 0 and 1.</param>
    /// <param name="options">The choices.</param>
    /// <param name="timeLimit">
    /// When to give up, with the status <see cref="FitStatus.TimeLimit"/>. The default is ten minutes.
    /// </param>
    /// <param name="cancellation">Stops the fit.</param>
    /// <exception cref="InputException">The options do not suit the sample or this estimator.</exception>
    public static Fit Fit(
        Sample sample,
        double tau,
        FitOptions? options = null,
        TimeSpan? timeLimit = null,
        CancellationToken cancellation = default
    ) => Estimator.Fit(sample, (options ?? FitOptions.Usual) with { Tau = tau, TimeLimit = timeLimit }, cancellation);

    private sealed class Definition : Estimator
    {
        public override string Word => "quantile";

        public override string Title => "The quantile estimator";

        public override FitFeatures Supports =>
            FitFeatures.SlopeBound
            | FitFeatures.ConstantReturns
            | FitFeatures.Weights
            | FitFeatures.Tau
            | FitFeatures.TimeLimit;

        public override FitFeatures Needs => FitFeatures.Tau;

        public override TimeSpan UsualTimeLimit => TimeSpan.FromMinutes(10);

        public override double Penalty(double residual, Formulation formulation)
        {
            double tau = formulation.Options.Tau!.Value;
            return residual < 0 ? -tau * residual : (1 - tau) * residual;
        }

        public override ShapeSolution Solve(ShapeProblem problem, FitOptions options, CancellationToken cancellation)
        {
            using var programme = new QuantileProgramme(problem, options.Tau!.Value);
            var solution = programme.Solve(options.TimeLimit ?? UsualTimeLimit, cancellation);
            return ShapeSolver.Settle(problem, solution, cancellation);
        }

        protected override void Check(Sample sample, FitOptions options)
        {
            if (options.Tau is not (> 0 and < 1))
                throw new InputException($"tau is {options.Tau}; it must lie strictly between 0 and 1.");
        }
    }
}
