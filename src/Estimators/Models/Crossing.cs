using MathNet.Numerics.RootFinding;

namespace Sddf.Estimators.Models;

/// <summary>
/// Where a ray meets the graph of a function. That need not be convex, so it is the nearest crossing.
/// </summary>
internal static class Crossing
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

    /// <summary>The distance from a point in the data's units, along a ray in the unit cube.</summary>
    public static double Nearest(Response response, Func<double[], double> function, double[] values, double[] ray)
    {
        var (cube, column) = response;
        double Inside(double step)
        {
            double[] moved = cube.Move(values, step, ray);
            return cube.Sign(column)
                * (moved[column] - function(response.DriversOf<double>(moved)))
                / cube.Range[column];
        }

        bool isAlongResponse = !response.DriversOf<double>(ray).ContainsAnyExcept(0);
        return isAlongResponse ? Inside(0) / ray[column] : Nearest(Inside);
    }

    /// <summary>The step, of either sign, at which a function that is positive inside the technology is zero.</summary>
    public static double Nearest(Func<double, double> inside)
    {
        double start = inside(0);
        return Math.Abs(start) < OnTheGraph ? 0 : NearestRoot(inside, start);
    }

    /// <summary>Looks ever further out, first on the side where a rising function would cross.</summary>
    private static double NearestRoot(Func<double, double> inside, double start)
    {
        double near = 0;
        double far = Math.Abs(start) / 4;
        while (near < Farthest && double.IsFinite(far))
        {
            foreach (double side in (int[])[Math.Sign(start), -Math.Sign(start)])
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
