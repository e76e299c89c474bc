using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators.Solver;

/// <summary>
/// Group directions on one convex technology, by damped Gauss–Newton steps. If the frontier at point i moves by s along
/// a common direction g, the distance along gᵢ changes by <c>s/(w'gᵢ)</c>. So a step is a weighted CNLS-d fit along g,
/// to points set off from the fitted ones by <c>εᵢ·(w'gᵢ)·g</c>. Distances are then measured afresh to the new
/// frontier, and the step stands only if they are smaller. Every iterate is one convex technology; the optimum is
/// local.
/// </summary>
internal static class OneTechnology
{
    private const int MaxSteps = 200;

    public static ShapeSolution Solve(ShapeProblem problem, SolverSettings settings, CancellationToken cancellation)
    {
        var common = problem.SlopeSets[0].Along(Vectors.Unit(problem.MeanDirection()));
        PlaneFrontier Frontier(ShapeProblem single) => ShapeSolver.Solve(single, settings, cancellation).Planes(single);

        // One plane that every direction crosses is the start of last resort.
        var best = problem
            .SlopeSets.Append(common)
            .Select(set => Frontier(problem with { SlopeSets = [set], Groups = null }))
            .Append(new PlaneFrontier([0, .. common.Interior()], problem.Dimension))
            .Select(frontier => Measure(problem, frontier))
            .MinBy(start => start.Objective)!;
        int steps = 0;
        for (double share = 1; share > 1e-3 && steps < MaxSteps; steps++)
        {
            var next = Measure(problem, Frontier(Linearised(problem, best.Solution, common, share)));
            share = next.Objective < best.Objective * (1 - 1e-6) ? Math.Min(1, 2 * share) : share / 4;
            best = next.Objective < best.Objective ? next : best;
        }
        double violation = best
            .Solution.FittedPoints(problem)
            .Chunk(problem.Dimension)
            .Max(point => -best.Frontier.Distance(point, common.Direction));
        var status = steps < MaxSteps ? FitStatus.LocalOptimum : FitStatus.IterationLimit;
        return best.Solution with { Certificate = new Certificate(status, double.NaN, Math.Max(0, violation), steps) };
    }

    private static Iterate Measure(ShapeProblem problem, PlaneFrontier frontier)
    {
        double[] distances = new double[problem.Count];
        double[] slopes = new double[problem.Points.Length];
        double objective = 0;
        for (int i = 0, m = problem.Dimension; i < distances.Length; i++)
        {
            double[] own = problem.SlopesOf(i).Direction;
            var w = frontier.Support(problem.Point(i), own);
            distances[i] = frontier.Distance(problem.Point(i), own);
            Vectors.AddScaled(slopes.AsSpan(i * m, m), 1 / Vectors.Dot(w, own), w);
            objective += problem.Weight(i) * distances[i] * distances[i];
        }
        return new Iterate(frontier, new ShapeSolution(distances, slopes, default), objective);
    }

    private static ShapeProblem Linearised(ShapeProblem problem, ShapeSolution at, SlopeSet common, double share)
    {
        double[] points = at.FittedPoints(problem);
        double[] weights = new double[problem.Count];
        for (int i = 0, m = problem.Dimension; i < weights.Length; i++)
        {
            double gain = Math.Min(100, Vectors.Dot(at.Slopes.AsSpan(i * m, m), common.Direction));
            Vectors.AddScaled(points.AsSpan(i * m, m), share * at.Distances[i] / gain, common.Direction);
            weights[i] = problem.Weight(i) * gain * gain;
        }
        return new ShapeProblem(points, [common]) { Weights = weights };
    }

    private sealed record Iterate(PlaneFrontier Frontier, ShapeSolution Solution, double Objective);
}
