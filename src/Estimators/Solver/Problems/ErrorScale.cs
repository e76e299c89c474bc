namespace Sddf.Estimators.Solver.Problems;

/// <summary>
/// How each point's distance becomes its error, which is positive inside the frontier. Here the two are the same.
/// </summary>
internal class ErrorScale
{
    public static ErrorScale Plain { get; } = new();

    /// <summary>An error's second derivative, over the square of its first.</summary>
    public virtual double Curvature => 0;

    /// <summary>Moves the first distances to where the errors are defined.</summary>
    public virtual void Start(Span<double> distances) { }

    public virtual void Errors(ReadOnlySpan<double> distances, Span<double> errors) => distances.CopyTo(errors);

    /// <summary>Writes the distance that would add 1 to each error, at its present rate.</summary>
    public virtual void Measure(ReadOnlySpan<double> distances, Span<double> lengths) => lengths.Fill(1);

    /// <summary>The largest share of a step over which the errors can be trusted to follow their rates.</summary>
    public virtual double LongestStep(ReadOnlySpan<double> distances, ReadOnlySpan<double> step) =>
        double.PositiveInfinity;
}
