using MathNet.Numerics.RootFinding;

namespace Sddf.Estimators.Frontiers;

/// <summary>
/// The graph of any cost function as a frontier. It need not be convex, so the distance is to the nearest crossing.
/// </summary>
internal sealed class CostFrontier(ICostFunction function) : Frontier
{
    /// <summary>A hundred times the width of the data. A crossing beyond that is out of range.</summary>
    private const double Farthest = 100;

    /// <summary>The search widens slowly, so that it seldom steps over a pair of crossings.</summary>
    private const double Widening = 1.5;

    /// <summary>A point this near the graph is on it, up to rounding.</summary>
    private const double OnTheGraph = 1e-13;

    /// <summary>Far finer than any MSE is read, and reached in a fraction of the iterations allowed.</summary>
    private const double Accuracy = 1e-11;
    private const int MostIterations = 200;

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
        bool alongCostOnly = !ray[1..].ContainsAnyExcept(0);
        if (Math.Abs(start) < OnTheGraph || alongCostOnly)
            return start / along[0];
        return NearestRoot(Inside, start);
    }

    /// <summary>Looks ever further out, first on the side where a rising cost function would cross.</summary>
    private static double NearestRoot(Func<double, double> inside, double start)
    {
        ReadOnlySpan<double> sides = [Math.Sign(start), -Math.Sign(start)];
        double near = 0;
        double far = Math.Abs(start) / 4;
        while (near < Farthest)
        {
            foreach (double side in sides)
            {
                double low = Math.Min(side * near, side * far);
                double high = Math.Max(side * near, side * far);
                bool crosses = inside(side * far) * start <= 0;
                if (crosses && Brent.TryFindRoot(inside, low, high, Accuracy, MostIterations, out double root))
                    return root;
            }
            near = far;
            far *= Widening;
        }
        return double.NegativeInfinity;
    }
}
