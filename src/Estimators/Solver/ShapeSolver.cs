using System.Diagnostics;
using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver;

/// <summary>The way into the solver: picks the method and the register width.</summary>
internal static class ShapeSolver
{
    /// <summary>
    /// Slopes a hair below zero are settled at zero, which now and then breaks a pair by more than the usual margin
    /// leaves. Such a fit is done again, to this share of the tolerances.
    /// </summary>
    private const double WideMargin = 0.02;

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
        if (TwoVariables.Covers(problem.Outline) && !settings.KeepMultipliers)
            return TwoVariables.Solve(problem, cancellation);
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
        var distinct = new DistinctPoints(problem);
        var optimum = InteriorPoint<TV>.Solve(distinct.Problem, settings, cancellation);
        var settled = ShortestSlopes<TV>.Apply(distinct.Problem, optimum, settings.Threads, cancellation);
        bool isSpoiltBySettling = optimum.Evidence.Tolerances <= 1 && !settings.Accept(settled.Evidence);
        if (!isSpoiltBySettling || settings.Margin <= WideMargin)
            return distinct.Spread(settled);

        var timeLeft = settings.TimeLimit - Stopwatch.GetElapsedTime(started);
        var again = SolveInLanes<TV>(
            problem,
            settings with
            {
                Margin = WideMargin,
                TimeLimit = timeLeft,
            },
            cancellation
        );
        return distinct.Spread(settled).OrBetter(again);
    }
}
