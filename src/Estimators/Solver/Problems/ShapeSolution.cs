namespace Sddf.Estimators.Solver.Problems;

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

    /// <summary>The context's column, if any, whose coefficient lowers the loss however far it goes.</summary>
    public int? RunawayContext { get; init; }

    public Span<double> SlopesAt(int row)
    {
        int dimension = Slopes.Length / Distances.Length;
        return Slopes.AsSpan(row * dimension, dimension);
    }

    /// <summary>This solution, with the iterations of other attempts counted in.</summary>
    public ShapeSolution After(int iterations) =>
        this with
        {
            Evidence = Evidence with { Iterations = iterations + Evidence.Iterations },
        };

    /// <summary>Whichever of this and a later attempt is nearer to optimal.</summary>
    public ShapeSolution OrBetter(ShapeSolution later) =>
        later.Evidence.Tolerances < Evidence.Tolerances || double.IsNaN(Evidence.Tolerances)
            ? later.After(Evidence.Iterations)
            : After(later.Evidence.Iterations);

    /// <summary>What the loss is taken of, with any context's part still in it.</summary>
    public double[] Errors(ShapeProblem problem)
    {
        var errors = new double[Distances.Length];
        problem.Loss.Over(problem).Scale.Errors(Distances, errors);
        return errors;
    }

    /// <summary>The loss and the shrinkage's penalty, in a problem with no context.</summary>
    public double Objective(ShapeProblem problem)
    {
        double loss = Errors(problem).Select((error, i) => problem.Weight(i) * problem.Loss.Of(error)).Sum();
        if (problem is not { Shrinkage: { } shrinkage, Anchors: { } anchors })
            return loss;
        var squares = Slopes.Zip(anchors, (slope, anchor) => (slope - anchor) * (slope - anchor));
        return loss + squares.Select((square, at) => shrinkage[at / problem.Dimension] * square).Sum();
    }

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
