namespace Sddf.Estimators.Solver;

/// <summary>
/// CNLS-d as the solver sees it, in the unit cube:
/// <code>
/// minimise   Σ ωᵢ(εᵢ − δ'cᵢ)² + Σ σⱼ‖wⱼ − anchor‖²
/// subject to εᵢ ≤ εⱼ + wⱼ'(zᵢ − zⱼ) for all i ≠ j,   wⱼ in the slope set of j's group,
///            εⱼ = wⱼ'(zⱼ − origin) under constant returns.
/// </code>
/// </summary>
/// <param name="Points">The points z = (x, −y), row by row.</param>
/// <param name="SlopeSets">One set for each group.</param>
internal sealed record ShapeProblem(double[] Points, SlopeSet[] SlopeSets)
{
    public int Dimension => SlopeSets[0].Direction.Length;

    public int Count => Points.Length / Dimension;

    /// <summary>Each point's group; null when there is one.</summary>
    public int[]? Groups { get; init; }

    /// <summary>ω; null when all are 1.</summary>
    public double[]? Weights { get; init; }

    /// <summary>σ; null without shrinkage.</summary>
    public double[]? Shrinkage { get; init; }

    public double[]? Anchor { get; init; }

    public double[]? Origin { get; init; }

    /// <summary>The columns of c, orthonormal under the weights.</summary>
    public double[][] Context { get; init; } = [];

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
            Vectors.AddScaled(sum, 1, SlopesOf(j).Direction);
            length += Vectors.Length(SlopesOf(j).Direction) / Count;
        }
        return Vectors.Scaled(Vectors.Unit(sum), length);
    }
}
