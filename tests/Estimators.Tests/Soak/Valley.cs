using Sddf.Estimators.Solver;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Tests;

/// <summary>Checks a fit's claim that the data set no limit to the coefficient of a context's column.</summary>
internal static class Valley
{
    /// <summary>Steps beyond the fit. Each multiplies the ratio between the column's extreme rows by e.</summary>
    private static readonly int[] Strides = [0, 1, 2, 4, 6];

    /// <summary>Whether the fit names a column, and the loss falls as that coefficient is held further out.</summary>
    public static bool IsEndless(Fit fit)
    {
        var context = fit.Options.Context;
        bool IsNamed(Variable column) =>
            fit.LikelyObstacle?.Contains($"no limit to the coefficient of '{column.Name}'") ?? false;
        int named = context.ToList().FindIndex(IsNamed);
        if (named < 0)
            return false;

        double range = context[named].Values.Max() - context[named].Values.Min();
        double LossBeyond(int stride)
        {
            double[] coefficients = [.. fit.Context.Select(effect => effect.Coefficient)];
            coefficients[named] += Math.Sign(coefficients[named]) * stride / range;
            return LossAt(((ShapeEstimator)fit.Estimator).Formulate(fit.Sample, fit.Options), coefficients);
        }

        double[] losses = Array.ConvertAll(Strides, LossBeyond);
        return losses.Zip(losses[1..]).All(pair => pair.Second < pair.First);
    }

    /// <summary>NaN unless the fit with these coefficients held is optimal.</summary>
    private static double LossAt(Formulation formulation, double[] coefficients)
    {
        var context = formulation.Options.Context;
        double Effect(int row) => context.Zip(coefficients, (c, by) => by * (c.Values[row] - c.Values.Average())).Sum();
        double[] offsets = Problem.Many(formulation.Sample.Count, row => formulation.Response!.Logs.Sign * Effect(row));
        var held = formulation.Problem with { Context = [], ContextAxes = [], Offsets = offsets };
        var solution = ShapeSolver.Solve(held, new SolverSettings(), default);
        return Certificate.Of(solution.Evidence).Status == FitStatus.Optimal ? solution.Objective(held) : double.NaN;
    }
}
