namespace Sddf.Estimators.Frontiers;

/// <summary>
/// A weighted mean of two cost functions that never goes below a floor. It is convex and rising if they are.
/// </summary>
internal sealed class BlendedCost(ICostFunction first, ICostFunction second, double shareOfSecond, double floor)
    : ICostFunction
{
    public double Cost(ReadOnlySpan<double> outputs, Span<double> marginal = default)
    {
        Span<double> ofSecond = stackalloc double[marginal.Length];
        double cost =
            (1 - shareOfSecond) * first.Cost(outputs, marginal) + shareOfSecond * second.Cost(outputs, ofSecond);
        for (int q = 0; q < marginal.Length; q++)
            marginal[q] = cost < floor ? 0 : double.Lerp(marginal[q], ofSecond[q], shareOfSecond);
        return Math.Max(cost, floor);
    }
}
