using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver;

/// <summary>
/// Group directions on one convex technology, by damped Gauss–Newton steps. If the frontier at point i moves by s along
/// a common direction g, the distance along gᵢ changes by <c>s/(w'gᵢ)</c>. So a step is a weighted CNLS-d fit along g,
/// to points set off from the fitted ones by <c>εᵢ·(w'gᵢ)·g</c>. Distances are then measured afresh to the new
/// frontier, and the step stands only if they are smaller. Every iterate is one convex technology; the optimum is
/// local.
/// </summary>
internal sealed class OneTechnology
{
    /// <summary>Only a guard against a search that creeps: the damping ends an ordinary one far sooner.</summary>
    private const int MaxSteps = 200;

    /// <summary>Five failures in a row take a whole step below this share, and end the search.</summary>
    private const double LeastShare = 1e-3;

    /// <summary>
    /// A smaller relative gain counts as a failure. It is a hundred times the inner fits' own tolerance.
    /// </summary>
    private const double LeastGain = 1e-6;

    /// <summary>
    /// Caps <c>1/(w'gᵢ)</c>, so that a plane nearly parallel to a point's direction cannot take all the weight.
    /// </summary>
    private const double MostLeverage = 100;

    private readonly ShapeProblem _problem;
    private readonly SolverSettings _settings;
    private readonly CancellationToken _cancellation;
    private readonly SlopeSet _common;

    /// <summary>An inner fit that failed. The search may then have stopped for that, and not at an optimum.</summary>
    private Evidence? _failure;

    private OneTechnology(ShapeProblem problem, SolverSettings settings, CancellationToken cancellation)
    {
        _problem = problem;
        _settings = settings;
        _cancellation = cancellation;
        _common = problem.SlopeSets[0].Along(Vectors.Unit(problem.MeanDirection()));
    }

    public static ShapeSolution Solve(ShapeProblem problem, SolverSettings settings, CancellationToken cancellation) =>
        new OneTechnology(problem, settings, cancellation).Descend();

    private ShapeSolution Descend()
    {
        var best = Start();
        int steps = 0;
        for (double share = 1; share > LeastShare && steps < MaxSteps; steps++)
        {
            var next = Measure(FrontierOf(Linearised(best.Solution, share)));
            bool gained = next.Objective < best.Objective * (1 - LeastGain);
            share = gained ? Math.Min(1, 2 * share) : share / 4;
            if (next.Objective < best.Objective)
                best = next;
        }
        var stop = _failure?.Stop ?? (steps < MaxSteps ? Stop.LocalOptimum : Stop.IterationLimit);
        return best.Solution with { Evidence = new Evidence(stop, double.NaN, Violation(best), steps) };
    }

    /// <summary>The best of the fits along each group's direction and along their mean.</summary>
    private Iterate Start()
    {
        var ungrouped = _problem with { Groups = null, OnOneTechnology = false };
        var fitted = _problem.SlopeSets.Append(_common).Select(set => FrontierOf(ungrouped with { SlopeSets = [set] }));

        // One plane that every direction crosses is the start of last resort.
        var onePlane = new PlaneFrontier([0, .. _common.Interior()], _problem.Dimension);
        return fitted.Append(onePlane).Select(Measure).MinBy(start => start.Objective)!;
    }

    private PlaneFrontier FrontierOf(ShapeProblem convex)
    {
        var solution = ShapeSolver.Solve(convex, _settings, _cancellation);
        if (!solution.Evidence.IsNearlyOptimal)
            _failure = solution.Evidence;
        return PlaneFrontier.Through(solution.FittedPoints(convex), solution.Slopes, convex.Dimension);
    }

    private Iterate Measure(PlaneFrontier frontier)
    {
        var solution = new ShapeSolution(new double[_problem.Count], new double[_problem.Points.Length], default);
        double objective = 0;
        for (int i = 0; i < _problem.Count; i++)
        {
            double[] own = _problem.SlopesOf(i).Direction;
            var w = frontier.Support(_problem.Point(i), own);
            double distance = frontier.Distance(_problem.Point(i), own);
            solution.Distances[i] = distance;
            Vectors.AddScaled(solution.SlopesAt(i), 1 / Vectors.Dot(w, own), w);
            objective += _problem.Weight(i) * distance * distance;
        }
        return new Iterate(frontier, solution, objective);
    }

    private ShapeProblem Linearised(ShapeSolution at, double share)
    {
        int m = _problem.Dimension;
        double[] points = at.FittedPoints(_problem);
        var weights = new double[_problem.Count];
        for (int i = 0; i < weights.Length; i++)
        {
            double leverage = Math.Min(MostLeverage, Vectors.Dot(at.SlopesAt(i), _common.Direction));
            Vectors.AddScaled(points.AsSpan(i * m, m), share * at.Distances[i] / leverage, _common.Direction);
            weights[i] = _problem.Weight(i) * leverage * leverage;
        }
        return new ShapeProblem(points, [_common], _problem.Loss) { Weights = weights };
    }

    private double Violation(Iterate at)
    {
        var fitted = at.Solution.FittedPoints(_problem).Chunk(_problem.Dimension);
        return Math.Max(0, fitted.Max(point => -at.Frontier.Distance(point, _common.Direction)));
    }

    private sealed record Iterate(PlaneFrontier Frontier, ShapeSolution Solution, double Objective);
}
