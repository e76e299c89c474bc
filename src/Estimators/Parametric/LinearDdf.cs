using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators;

/// <summary>
/// The linear directional distance function: one plane that minimises <c>Σ(α + w'zᵢ)²</c> with <c>g'w = 1</c>, signs
/// free.
/// </summary>
public static class LinearDdf
{
    internal static Estimator Estimator { get; } = new Definition();

    /// <summary>Fits the sample.</summary>
    /// <exception cref="InputException">The options do not suit the sample or this estimator.</exception>
    public static Fit Fit(Sample sample, FitOptions? options = null) => Estimator.Fit(sample, options);

    private sealed class Definition : ShapeEstimator
    {
        public override string Name => "linear-ddf";

        public override string Title => "The linear DDF";

        public override FitFeatures Supports => FitFeatures.Weights | FitFeatures.Efficiency | FitFeatures.Direction;

        public override bool KeepsShape => false;

        internal override long Bytes(Sample sample, FitOptions options) =>
            Formulate(sample, options).Problem.Points.Length * sizeof(double);

        protected override Fit Solve(Formulation formulation, CancellationToken cancellation)
        {
            var problem = formulation.Problem;
            var (intercept, slopes) = formulation.BestPlane();
            var exact = new Evidence(Stop.Finished, RelativeGap: 0, Violation: 0, Iterations: 0);
            var solution = new ShapeSolution(new double[problem.Count], new double[problem.Points.Length], exact);
            for (int i = 0; i < problem.Count; i++)
            {
                solution.Distances[i] = intercept + Vectors.Dot(slopes, problem.Point(i));
                slopes.CopyTo(solution.SlopesAt(i));
            }
            double[] onPlane = [.. problem.Point(0)];
            Vectors.AddScaled(onPlane, -solution.Distances[0], problem.SlopeSets[0].Direction);
            return formulation.FitOf(
                solution,
                new PlaneModel(formulation.Frame, onPlane, slopes),
                cancellation: cancellation
            );
        }
    }
}
