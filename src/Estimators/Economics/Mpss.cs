namespace Sddf.Estimators;

/// <summary>
/// The most productive scale size on a ray t·v. All figures are NaN if no point of the ray is in range. For a
/// production function each cost is an output, and the best t has the most output per t.
/// </summary>
/// <param name="Cost">The cost at the t with the least cost per t.</param>
/// <param name="AverageCost">That least cost per t.</param>
/// <param name="RangeLow">The least cost at which the average is within 1% of the best.</param>
/// <param name="RangeHigh">The greatest such cost.</param>
/// <param name="AtLimit">The best t is an end of the observed range: a limit, not an optimum.</param>
public sealed record Mpss(double Cost, double AverageCost, double RangeLow, double RangeHigh, bool AtLimit);
