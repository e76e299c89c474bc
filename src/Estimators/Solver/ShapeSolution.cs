using Sddf.Estimators.Frontiers;

namespace Sddf.Estimators.Solver;

/// <summary>The solution of a <see cref="ShapeProblem"/>.</summary>
/// <param name="Distances">ε.</param>
/// <param name="Slopes">w, row by row.</param>
/// <param name="Evidence">How near to optimal it is proved to be.</param>
internal sealed record ShapeSolution(double[] Distances, double[] Slopes, Evidence Evidence)
{
    /// <summary>The dual solution, if it was asked for, so that optimality can be checked from outside.</summary>
    public Multiplier[] Multipliers { get; init; } = [];

    /// <summary>Those of the context's columns, if the loss does not leave them to least squares.</summary>
    public double[] Coefficients { get; init; } = [];

    /// <summary>For each plane, the points that came nearest to binding it, if the method knows them.</summary>
    public int[][]? Pairs { get; init; }

    public Span<double> SlopesAt(int row)
    {
        int dimension = Slopes.Length / Distances.Length;
        return Slopes.AsSpan(row * dimension, dimension);
    }

    /// <summary>This solution, with the iterations of another attempt counted in.</summary>
    public ShapeSolution After(ShapeSolution attempt) =>
        this with
        {
            Evidence = Evidence with { Iterations = attempt.Evidence.Iterations + Evidence.Iterations },
        };

    /// <summary>Whichever of this and a later attempt is nearer to optimal.</summary>
    public ShapeSolution OrBetter(ShapeSolution later) =>
        later.Evidence.Tolerances < Evidence.Tolerances || double.IsNaN(Evidence.Tolerances)
            ? later.After(this)
            : After(later);

    public PlaneFrontier Planes(ShapeProblem problem) =>
        PlaneFrontier.Through(FittedPoints(problem), Slopes, problem.Dimension);

    /// <summary>z − εg, row by row.</summary>
    public double[] FittedPoints(ShapeProblem problem)
    {
        int m = problem.Dimension;
        double[] fitted = [.. problem.Points];
        for (int i = 0; i < Distances.Length; i++)
            Vectors.AddScaled(fitted.AsSpan(i * m, m), -Distances[i], problem.SlopesOf(i).Direction);
        return fitted;
    }
}

/// <summary>
/// The multiplier of "<paramref name="Point"/> lies inside <paramref name="Plane"/>", for half the objective.
/// </summary>
internal readonly record struct Multiplier(int Plane, int Point, double Value)
{
    /// <summary>The point that stands for the origin, which under constant returns lies on every plane.</summary>
    public const int Origin = -1;
}
