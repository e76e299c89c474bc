namespace Sddf.Estimators.Solver.Problems;

/// <summary>
/// A fit as the solver sees it, in the unit cube:
/// <code>
/// minimise   loss(ε) + Σ σⱼ‖wⱼ − anchorⱼ‖²
/// subject to εᵢ ≤ εⱼ + wⱼ'(zᵢ − zⱼ) for all i ≠ j,   wⱼ in the slope set of j's group,
///            εⱼ = wⱼ'(zⱼ − origin) under constant returns.
/// </code>
/// </summary>
/// <param name="Points">The points z = (x, −y), row by row.</param>
/// <param name="SlopeSets">One set for each group.</param>
/// <param name="Loss">What is minimised.</param>
internal sealed record ShapeProblem(double[] Points, SlopeSet[] SlopeSets, Loss Loss)
{
    public int Dimension => SlopeSets[0].Direction.Length;

    public int Count => Points.Length / Dimension;

    /// <summary>Each point's group; null when there is one.</summary>
    public int[]? Groups { get; init; }

    /// <summary>Whether the groups' fitted points must lie on one convex technology.</summary>
    public bool OnOneTechnology { get; init; }

    /// <summary>Each point's weight ω in the loss; null when all are 1.</summary>
    public double[]? Weights { get; init; }

    /// <summary>σ; null without shrinkage.</summary>
    public double[]? Shrinkage { get; init; }

    /// <summary>The slopes that shrinkage draws each plane toward, row by row. Equal points have the same.</summary>
    public double[]? Anchors { get; init; }

    /// <summary>The origin of the data's units; null under variable returns.</summary>
    public double[]? Origin { get; init; }

    /// <summary>The context's columns, orthonormal under the weights. The loss takes their part out of ε.</summary>
    public double[][] Context { get; init; } = [];

    /// <summary>
    /// For a <see cref="ContextSearch"/>: each of the user's context columns, over its range, as a mix of the
    /// orthonormal ones. Empty where the loss is convex in the coefficients.
    /// </summary>
    public double[][] ContextAxes { get; init; } = [];

    /// <summary>A known part of each point's log error, which the loss leaves out; null if there is none.</summary>
    public double[]? Offsets { get; init; }

    /// <summary>A feasible fit from which to go on; null to start afresh.</summary>
    public ShapeSolution? Start { get; init; }

    public ProblemOutline Outline =>
        new(Count, Dimension, Loss)
        {
            // One technology is found by a series of fits along one direction.
            HasGroups = Groups is not null && !OnOneTechnology,
            HasShrinkage = Shrinkage is not null,
            HasOrigin = Origin is not null,
            HasContext = Context.Length > 0,
            HasFreeSlopes = SlopeSets[0].HasFreeSlopes,
        };

    public ReadOnlySpan<double> Point(int i) => Points.AsSpan(i * Dimension, Dimension);

    public SlopeSet SlopesOf(int j) => SlopeSets[Groups is null ? 0 : Groups[j]];

    public double Weight(int i) => Weights is null ? 1 : Weights[i];

    /// <summary>The mean of the points' directions, at the mean of their lengths.</summary>
    public double[] MeanDirection()
    {
        var sum = new double[Dimension];
        double length = 0;
        for (int j = 0; j < Count; j++)
        {
            Vectors.AddScaled(sum, 1, Array.ConvertAll(SlopesOf(j).Direction, Math.Abs));
            length += Vectors.Length(SlopesOf(j).Direction) / Count;
        }
        return Vectors.Scaled(Vectors.Unit(sum), length);
    }
}
