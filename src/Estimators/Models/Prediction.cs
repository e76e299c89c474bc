namespace Sddf.Estimators;

/// <summary>How the frontier is drawn between and beyond the fitted points.</summary>
public enum FrontierRule
{
    /// <summary>The envelope of the fitted planes, each with the shortest slopes that the fit allows.</summary>
    Planes,

    /// <summary>The smallest convex, freely disposable technology that holds the fitted points.</summary>
    Hull,
}

/// <summary>Where a point stands against a frontier.</summary>
/// <param name="Distance">
/// Along the model's direction, positive inside; negative infinity if no step reaches the frontier.
/// </param>
/// <param name="Fitted">The point moved onto the frontier, in the data's units.</param>
/// <param name="Cost">
/// With one input, the least cost of the point's outputs, infinite if no cost reaches them. For a model of log errors
/// in several inputs and outputs it is an index of the inputs, 100 at their means. Otherwise it is null. It is NaN
/// where it would be zero or less though all observed costs are positive, and on a plane that is all but upright.
/// </param>
/// <param name="MarginalCosts">
/// With a finite cost, its derivative by each output: on the right, or on the left at the output's greatest fitted
/// value. Otherwise, and for the free disposal hull, empty.
/// </param>
public sealed record Prediction(
    double Distance,
    IReadOnlyList<double> Fitted,
    double? Cost,
    IReadOnlyList<double> MarginalCosts
)
{
    /// <summary>
    /// False if the point is outside the frontier's range: the direction, or any finite cost, fails to reach it.
    /// </summary>
    public bool InRange => double.IsFinite(Distance) && double.IsFinite(Cost ?? 0);

    /// <summary>
    /// With several inputs and one output, the most output of the point's inputs; otherwise null. It is NaN where a
    /// cost would be.
    /// </summary>
    public double? Output { get; init; }

    /// <summary>With a finite output, its derivative by each input; otherwise empty.</summary>
    public IReadOnlyList<double> MarginalProducts { get; init; } = [];

    /// <summary>
    /// It is extrapolated if a variable other than the response lies outside its range in the fitted data, or the
    /// point's size or mix does.
    /// </summary>
    public Standing Standing { get; init; }
}
