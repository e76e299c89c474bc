using System.Diagnostics;
using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver;

/// <summary>The way into the solver: picks the method and the register width.</summary>
internal static class ShapeSolver
{
    public static ShapeSolution Solve(ShapeProblem problem, SolverSettings settings, CancellationToken cancellation)
    {
        FitMemory.Require(FitMemory.Bytes(problem), "The fit");
        long started = Stopwatch.GetTimestamp();
        var solution =
            TwoVariables.Covers(problem) && !settings.KeepMultipliers
                ? TwoVariables.Solve(problem, cancellation)
                : settings.VectorBits switch
                {
                    512 => Solve<Lanes512>(problem, settings, cancellation),
                    256 => Solve<Lanes256>(problem, settings, cancellation),
                    _ => Solve<Lanes128>(problem, settings, cancellation),
                };
        SolveWatch.Current?.Invoke(new SolveReport(problem, solution.Certificate, Stopwatch.GetElapsedTime(started)));
        return solution;
    }

    /// <summary>Slopes and a certificate for residuals that came from another solver.</summary>
    public static ShapeSolution Settle(ShapeProblem problem, ShapeSolution solution, CancellationToken cancellation) =>
        ShortestSlopes<Lanes128>.Apply(problem, solution, cancellation);

    private static ShapeSolution Solve<TV>(
        ShapeProblem problem,
        SolverSettings settings,
        CancellationToken cancellation
    )
        where TV : unmanaged, ILanes<TV>
    {
        var distinct = new DistinctPoints(problem);
        var solution = InteriorPoint<TV>.Solve(distinct.Problem, settings, cancellation);
        return distinct.Spread(ShortestSlopes<TV>.Apply(distinct.Problem, solution, cancellation));
    }
}
