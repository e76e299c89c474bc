using Sddf.Estimators.Solver;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators;

/// <summary>
/// The linear directional distance function: one plane that minimises <c>Σ(α + w'zᵢ)²</c> with <c>g'w = 1</c>, signs
/// free.
/// </summary>
public static class LinearDdf
{
    /// <summary>Fits the sample.</summary>
    /// <exception cref="InputException">The options do not suit the sample or this estimator.</exception>
    public static Fit Fit(Sample sample, FitOptions? options = null)
    {
        options ??= new FitOptions();
        options.Refuse("The linear DDF", ~FitFeatures.Weights);
        var formulation = new Formulation(sample, options);
        var problem = formulation.Problem;
        var (intercept, w) = Plane(problem);
        double[] distances = new double[sample.Count];
        double[] slopes = new double[sample.Count * w.Length];
        for (int i = 0; i < sample.Count; i++)
        {
            distances[i] = intercept + Vectors.Dot(w, problem.Point(i));
            w.CopyTo(slopes, i * w.Length);
        }
        return new Fit(
            formulation,
            new ShapeSolution(distances, slopes, new Evidence(Stop.Finished, 0, 0, 0)),
            Estimator.LinearDdf
        );
    }

    /// <summary>
    /// A regression of the position along the direction on the position across it, which holds when z is collinear too.
    /// </summary>
    internal static (double Intercept, double[] Slopes) Plane(ShapeProblem problem)
    {
        var set = problem.SlopeSets[0];
        double[] Project(double[] axis) =>
            [.. Enumerable.Range(0, problem.Count).Select(i => Vectors.Dot(axis, problem.Point(i)))];
        var (intercept, across) = LeastSquares.Fit(
            Array.ConvertAll(set.Basis, Project),
            Project(Vectors.Scaled(set.Centre, -1)),
            problem.Weights
        );
        var slopes = new double[problem.Dimension];
        set.Expand(across, slopes);
        return (intercept, slopes);
    }
}
