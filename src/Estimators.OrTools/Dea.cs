using Sddf.Estimators.Solver;

namespace Sddf.Estimators.OrTools;

/// <summary>
/// Data envelopment analysis: the deterministic directional distance function. Observation i's distance is the least
/// <c>α + w'zᵢ</c> over the planes with <c>w ≥ 0</c> and <c>g'w = 1</c> that have every observation inside.
/// </summary>
public static class Dea
{
    internal static Estimator Estimator { get; } = new Definition();

    /// <summary>Fits the sample. Residuals are the distances, and the objective is their sum.</summary>
    /// <exception cref="InputException">The options do not suit the sample or this estimator.</exception>
    public static Fit Fit(Sample sample, FitOptions? options = null, CancellationToken cancellation = default) =>
        Estimator.Fit(sample, options ?? FitOptions.Usual, cancellation);

    private sealed class Definition : Estimator
    {
        public override string Word => "dea";

        public override string Title => "DEA";

        public override FitFeatures Supports => FitFeatures.SlopeBound | FitFeatures.ConstantReturns;

        public override bool TakesConstantColumns => true;

        public override double Penalty(double residual, Formulation formulation) => residual;

        public override ShapeSolution Solve(ShapeProblem problem, FitOptions options, CancellationToken cancellation)
        {
            var solution = new ShapeSolution(new double[problem.Count], new double[problem.Points.Length], default);
            using var programme = new DeaProgramme(problem);
            for (int i = 0; i < problem.Count; i++)
                solution.Distances[i] = programme.Distance(i, solution.SlopesAt(i), cancellation);

            double gap = Glop.RelativeGap(programme.Gap, solution.Distances.Sum(), problem.Count);
            var evidence = new Evidence(Stop.Finished, gap, Violation: 0, problem.Count);
            return ShapeSolver.Settle(problem, solution with { Evidence = evidence }, cancellation);
        }
    }
}
