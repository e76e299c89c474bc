using MathNet.Numerics.RootFinding;

namespace Sddf.Estimators.Frontiers;

/// <summary>
/// The graph of any cost function as a frontier. It need not be convex, so the distance is to the nearest crossing.
/// </summary>
internal sealed class CostFrontier(ICostFunction function) : Frontier
{
    private const double Farthest = 100;

    public override double Distance(ReadOnlySpan<double> point, ReadOnlySpan<double> ray)
    {
        double[] from = point.ToArray();
        double[] along = ray.ToArray();
        double[] outputs = new double[point.Length - 1];
        double Inside(double step)
        {
            for (int q = 0; q < outputs.Length; q++)
                outputs[q] = step * along[q + 1] - from[q + 1];
            return from[0] - step * along[0] - function.Cost(outputs);
        }
        double start = Inside(0);
        if (Math.Abs(start) < 1e-13 || !along.AsSpan(1).ContainsAnyExcept(0))
            return start / along[0];
        for (double near = 0, far = Math.Abs(start) / 4; near < Farthest; (near, far) = (far, 1.5 * far))
        {
            foreach (double side in (ReadOnlySpan<double>)[Math.Sign(start), -Math.Sign(start)])
            {
                if (
                    Inside(side * far) * start <= 0
                    && Brent.TryFindRoot(
                        Inside,
                        Math.Min(side * near, side * far),
                        Math.Max(side * near, side * far),
                        1e-11,
                        200,
                        out double root
                    )
                )
                {
                    return root;
                }
            }
        }
        return double.NegativeInfinity;
    }
}
