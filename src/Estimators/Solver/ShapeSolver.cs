using System.Diagnostics;
using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.InteriorPoint;
using Sddf.Estimators.Solver.Problems;
using Sddf.Estimators.Solver.Slopes;
using Sddf.Estimators.Solver.TwoVariables;

namespace Sddf.Estimators.Solver;

/// <summary>The way into the solver: picks the method and the register width.</summary>
internal static class ShapeSolver
{
    public static ShapeSolution Solve(ShapeProblem problem, SolverSettings settings, CancellationToken cancellation)
    {
        if (problem.OnOneTechnology)
            return OneTechnology.Solve(problem, settings, cancellation);

        long started = Stopwatch.GetTimestamp();
        ShapeSolution Attempt(ShapeProblem posed, SolverSettings limits) => SolveConvex(posed, limits, cancellation);
        var solution = Attempt(problem, settings);
        if (problem.ContextAxes.Length > 0 && settings.HasStalledAt(solution.Evidence))
            solution = new ContextSearch(problem, settings, Attempt, started).After(solution);
        SolveWatch.Current?.Invoke(new SolveReport(problem, solution.Evidence, Stopwatch.GetElapsedTime(started)));
        return solution;
    }

    /// <summary>The shortest slopes, and the worst violation, for residuals that came from another solver.</summary>
    public static ShapeSolution Settle(
        ShapeProblem problem,
        ShapeSolution solution,
        CancellationToken cancellation,
        int threads = 1
    ) =>
        double.IsNaN(solution.Distances[0])
            ? solution
            : ShortestSlopes<Lanes128>.Apply(problem, solution, threads, cancellation);

    private static ShapeSolution SolveConvex(
        ShapeProblem problem,
        SolverSettings settings,
        CancellationToken cancellation
    )
    {
        if (ConcaveRegression.Covers(problem.Outline) && !settings.KeepMultipliers)
            return ConcaveRegression.Solve(problem, cancellation);
        return settings.VectorBits switch
        {
            >= 512 => SolveInLanes<Lanes512>(problem, settings, cancellation),
            >= 256 => SolveInLanes<Lanes256>(problem, settings, cancellation),
            < 256 => SolveInLanes<Lanes128>(problem, settings, cancellation),
        };
    }

    private static ShapeSolution SolveInLanes<TV>(
        ShapeProblem problem,
        SolverSettings settings,
        CancellationToken cancellation
    )
        where TV : unmanaged, ILanes<TV>
    {
        long started = Stopwatch.GetTimestamp();
        var presolve = new Presolve(problem);
        ShapeSolution Attempt(StepStrategy strategy)
        {
            var optimum = PrimalDual<TV>.Solve(presolve.Problem, settings, strategy, started, cancellation);
            var solution = presolve.Spread(
                ShortestSlopes<TV>.Apply(presolve.Problem, optimum, settings.Threads, cancellation)
            );

            // Rows that were merged without being equal are held to their own constraints.
            return presolve.IsExact
                ? solution
                : ShortestSlopes<TV>.Apply(problem, solution, settings.Threads, cancellation);
        }

        // The safe attempt can pass for optimal in an endless valley, so it waits until ContextSearch has found none.
        var fast = Attempt(StepStrategy.Fast);
        bool awaitsSearch = problem is { ContextAxes.Length: > 0, Start: null };
        return settings.HasStalledAt(fast.Evidence) && !awaitsSearch ? fast.OrBetter(Attempt(StepStrategy.Safe)) : fast;
    }
}
