using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators;

/// <summary>Whether fitted points from group directions lie on one convex technology.</summary>
/// <param name="SufficientCondition">Whether the paper's sufficient condition for that holds.</param>
/// <param name="Violations">
/// The ordered pairs in which one fitted point lies outside the other's plane by more than 1e-7.
/// </param>
/// <param name="Pairs">All ordered pairs.</param>
public sealed record GroupConvexity(bool SufficientCondition, long Violations, long Pairs)
{
    /// <summary>Ten times the solver's tolerance, so that its relaxation is never counted as a break.</summary>
    internal const double Tolerance = 1e-7;

    /// <summary>The product of a unit direction with itself misses 1 by rounding.</summary>
    private const double Rounding = 1e-12;

    internal static GroupConvexity Of(ShapeProblem problem, ShapeSolution solution) =>
        new(
            ConditionHolds(problem, solution.Distances),
            CountViolations(problem, solution),
            (long)problem.Count * (problem.Count - 1)
        );

    /// <summary>The condition is <c>eᵢ·gᵢ'(gⱼ − gᵢ) ≥ 0</c> for all i and j, with unit directions and e = −ε.</summary>
    private static bool ConditionHolds(ShapeProblem problem, double[] distances)
    {
        double[][] unit = Array.ConvertAll(problem.SlopeSets, set => Vectors.Unit(set.Direction));
        bool HoldsAt(int i) =>
            unit.All(other => -distances[i] * (Vectors.Dot(unit[problem.Groups![i]], other) - 1) >= -Rounding);
        return Enumerable.Range(0, problem.Count).All(HoldsAt);
    }

    private static long CountViolations(ShapeProblem problem, ShapeSolution solution)
    {
        int m = problem.Dimension;
        double[] fitted = solution.FittedPoints(problem);
        long violations = 0;
        for (int j = 0; j < problem.Count; j++)
        {
            var slopes = solution.SlopesAt(j);
            for (int i = 0; i < problem.Count; i++)
            {
                double inside = 0;
                for (int c = 0; c < m; c++)
                    inside += slopes[c] * (fitted[i * m + c] - fitted[j * m + c]);
                if (inside < -Tolerance)
                    violations++;
            }
        }
        return violations;
    }
}
