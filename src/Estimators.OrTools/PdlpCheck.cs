using Sddf.Estimators.Convex;
using Sddf.Estimators.Solver;

namespace Sddf.Estimators.OrTools;

/// <summary>
/// The problem of <see cref="CnlsD"/>, with all n² constraints, through OR-Tools' PDLP: a slow but independent check.
/// </summary>
public static class PdlpCheck
{
    internal static Estimator Estimator { get; } = new Definition();

    /// <summary>Fits a sample of at most 500 rows.</summary>
    /// <param name="sample">The observations.</param>
    /// <param name="options">The choices.</param>
    /// <param name="timeLimit">
    /// When to give up, with the status <see cref="FitStatus.TimeLimit"/>. The default is one minute.
    /// </param>
    /// <exception cref="InputException">The options do not suit the sample or this solver.</exception>
    public static Fit Fit(Sample sample, FitOptions? options = null, TimeSpan? timeLimit = null) =>
        Estimator.Fit(sample, (options ?? FitOptions.Usual) with { TimeLimit = timeLimit ?? options?.TimeLimit });

    private sealed class Definition : ShapeEstimator
    {
        /// <summary>This many rows already make a quarter of a million constraints.</summary>
        private const int MostRows = 500;

        public override string Name => CnlsD.Estimator.Name;

        public override string Title => "The or-tools solver";

        public override FitFeatures Supports =>
            FitFeatures.SlopeBound
            | FitFeatures.ConstantReturns
            | FitFeatures.Weights
            | FitFeatures.Efficiency
            | FitFeatures.TimeLimit
            | FitFeatures.Direction
            | FitFeatures.WeakDisposal;

        internal override TimeSpan? UsualTimeLimit => TimeSpan.FromMinutes(1);

        public override Formulation Formulate(Sample sample, FitOptions options) =>
            sample.Count <= MostRows
                ? new Formulation(sample, options)
                : throw new InputException(
                    "The or-tools solver is a check for small samples: "
                        + $"it takes at most {MostRows} rows, and this has {sample.Count}."
                );

        protected override Fit Solve(Formulation formulation, CancellationToken cancellation)
        {
            var solution = Pdlp.Solve(formulation.Problem, formulation.Options.TimeLimit!.Value);
            return formulation.FitOf(
                ShapeSolver.Settle(formulation.Problem, solution, cancellation),
                cancellation: cancellation
            );
        }
    }
}
