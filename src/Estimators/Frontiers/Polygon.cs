namespace Sddf.Estimators.Frontiers;

/// <summary>
/// With two variables the hull's few edges are found outright, which is quicker than a programme a query.
/// </summary>
internal static class Polygon
{
    [MethodImpl(AggressiveOptimization)]
    public static PlaneFrontier Around(double[] points, double[][] cone)
    {
        int n = points.Length / 2;
        int count = 0;
        Span<double> both = n <= 1000 ? stackalloc double[2 * n] : new double[2 * n];
        Span<double> x = both[..n];
        Span<double> y = both[n..];
        for (int i = 0; i < n; i++)
        {
            x[i] = points[2 * i];
            y[i] = points[2 * i + 1];
        }
        x.Sort(y);
        for (int i = 0; i < n; i++)
        {
            if (count > 0 && y[i] >= y[count - 1])
                continue;
            while (
                count > 1
                && Bulge(
                    x[count - 1] - x[count - 2],
                    y[count - 1] - y[count - 2],
                    x[i] - x[count - 2],
                    y[i] - y[count - 2]
                ) <= 1e-13
            )
            {
                count--;
            }
            x[count] = x[i];
            y[count] = y[i];
            count++;
        }

        // With a slope bound the last ray of the cone, not the second axis, is the steepest that the frontier may be.
        double[] steepest = cone.Length > 2 ? [-cone[2][1], cone[2][0]] : [0, 1];
        var planes = new List<double>(3 * count + 3) { -x[0], 1, 0 };
        double support = steepest[0] * x[0] + steepest[1] * y[0];
        for (int i = 1; i < count; i++)
        {
            double a = y[i - 1] - y[i];
            double b = x[i] - x[i - 1];
            double sum = a + b;
            if (b * steepest[0] <= a * steepest[1])
                planes.AddRange(-(a * x[i] + b * y[i]) / sum, a / sum, b / sum);
            support = Math.Min(support, steepest[0] * x[i] + steepest[1] * y[i]);
        }
        planes.AddRange(-support, steepest[0], steepest[1]);
        return new PlaneFrontier([.. planes], 2);
    }

    /// <summary>About how far the point (ax, ay) lies outside the chord from the origin to (bx, by).</summary>
    [MethodImpl(AggressiveInlining)]
    private static double Bulge(double ax, double ay, double bx, double by) => (ax * by - ay * bx) / (bx - by);
}
