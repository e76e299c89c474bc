using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators.Solver;

/// <summary>The solution of a <see cref="ShapeProblem"/>.</summary>
/// <param name="Distances">ε.</param>
/// <param name="Slopes">w, row by row.</param>
/// <param name="Certificate">How near to optimal it is proved to be.</param>
internal sealed record ShapeSolution(double[] Distances, double[] Slopes, Certificate Certificate)
{
    /// <summary>The dual solution, if it was asked for, so that optimality can be checked from outside.</summary>
    public Multiplier[] Multipliers { get; init; } = [];

    public PlaneFrontier Planes(ShapeProblem problem) =>
        PlaneFrontier.Through(FittedPoints(problem), Slopes, problem.Dimension);

    /// <summary>z − εg, row by row.</summary>
    public double[] FittedPoints(ShapeProblem problem)
    {
        double[] fitted = [.. problem.Points];
        for (int i = 0, m = problem.Dimension; i < Distances.Length; i++)
            Vectors.AddScaled(fitted.AsSpan(i * m, m), -Distances[i], problem.SlopesOf(i).Direction);
        return fitted;
    }
}

/// <summary>
/// The multiplier of "<paramref name="Point"/> lies inside <paramref name="Plane"/>", for half the objective.
/// </summary>
internal readonly record struct Multiplier(int Plane, int Point, double Value);
