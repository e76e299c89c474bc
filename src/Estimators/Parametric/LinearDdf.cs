using Sddf.Estimators.Solver;
using Sddf.Estimators.Statistics;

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
    public static Fit Fit(Sample sample, FitOptions? options = null) =>
        Estimator.Fit(sample, options ?? FitOptions.Usual, CancellationToken.None);

    /// <summary>
    /// A regression of the position along the direction on the position across it, which holds when z is collinear too.
    /// </summary>
    internal static (double Intercept, double[] Slopes) Plane(ShapeProblem problem)
    {
        double[] Project(double[] axis) =>
            [.. Enumerable.Range(0, problem.Count).Select(i => Vectors.Dot(axis, problem.Point(i)))];

        var set = problem.SlopeSets[0];
        double[][] across = Array.ConvertAll(set.Basis, Project);
        double[] along = Project(Vectors.Scaled(set.Centre, -1));
        var (intercept, reduced) = LeastSquares.Fit(across, along, problem.Weights);
        var slopes = new double[problem.Dimension];
        set.Expand(reduced, slopes);
        return (intercept, slopes);
    }

    private sealed class Definition : ShapeEstimator
    {
        public override string Word => "linear-ddf";

        public override string Title => "The linear DDF";

        public override FitFeatures Supports => FitFeatures.Weights | FitFeatures.Efficiency;

        public override bool IsOnePlane => true;

        public override long Bytes(ProblemOutline problem) => 0;

        public override ShapeSolution Solve(ShapeProblem problem, FitOptions options, CancellationToken cancellation)
        {
            var (intercept, slopes) = Plane(problem);
            var exact = new Evidence(Stop.Finished, RelativeGap: 0, Violation: 0, Iterations: 0);
            var solution = new ShapeSolution(new double[problem.Count], new double[problem.Points.Length], exact);
            for (int i = 0; i < problem.Count; i++)
            {
                solution.Distances[i] = intercept + Vectors.Dot(slopes, problem.Point(i));
                slopes.CopyTo(solution.SlopesAt(i));
            }
            return solution;
        }
    }
}
