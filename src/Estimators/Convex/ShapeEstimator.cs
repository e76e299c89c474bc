using Sddf.Estimators.Solver;

namespace Sddf.Estimators;

/// <summary>An estimator that needs nothing but the problem as the solver sees it.</summary>
internal abstract class ShapeEstimator : Estimator
{
    public abstract ShapeSolution Solve(ShapeProblem problem, FitOptions options, CancellationToken cancellation);

    protected sealed override Fit Fit(Formulation formulation, CancellationToken cancellation)
    {
        var solution = Solve(formulation.Problem, formulation.Options, cancellation);
        return new Fit(this, formulation, FarOrigin.Meet(formulation, solution, cancellation));
    }
}
