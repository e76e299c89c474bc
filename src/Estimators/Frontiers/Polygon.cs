namespace Sddf.Estimators.Frontiers;

/// <summary>
/// With two variables the hull's few edges are found outright, which is quicker than a programme a query.
/// </summary>
internal static class Polygon
{
    /// <summary>This many points take 16 kB of the stack.</summary>
    private const int MostOnStack = 1000;

    /// <summary>Fitted points on one edge bulge by up to this much through rounding.</summary>
    private const double Straight = 1e-13;

    [MethodImpl(AggressiveOptimization)]
    public static PlaneFrontier Around(double[] points, double[][] cone)
    {
        int n = points.Length / 2;
        Span<double> both = n <= MostOnStack ? stackalloc double[2 * n] : new double[2 * n];
        Span<double> x = both[..n];
        Span<double> y = both[n..];
        for (int i = 0; i < n; i++)
        {
            x[i] = points[2 * i];
            y[i] = points[2 * i + 1];
        }
        x.Sort(y);
        int corners = KeepCorners(x, y);
        return new PlaneFrontier(Edges(x[..corners], y[..corners], cone), 2);
    }

    /// <summary>
    /// Andrew's monotone chain. Moves the corners of the falling lower hull to the front, and counts them.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static int KeepCorners(Span<double> x, Span<double> y)
    {
        int count = 0;
        for (int i = 0; i < x.Length; i++)
        {
            if (count > 0 && y[i] >= y[count - 1])
                continue;
            while (count > 1 && Bulge(x, y, count - 2, count - 1, i) <= Straight)
                count--;
            x[count] = x[i];
            y[count] = y[i];
            count++;
        }
        return count;
    }

    /// <summary>The planes between the corners, and the two unbounded ones at the ends.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static double[] Edges(ReadOnlySpan<double> x, ReadOnlySpan<double> y, double[][] cone)
    {
        // With a slope bound the last ray of the cone, not the second axis, is the steepest that the frontier may be.
        double[] steepest = cone is [_, _, var bound] ? [-bound[1], bound[0]] : [0, 1];
        var planes = new List<double>(3 * x.Length + 3) { -x[0], 1, 0 };
        double support = steepest[0] * x[0] + steepest[1] * y[0];
        for (int i = 1; i < x.Length; i++)
        {
            double a = y[i - 1] - y[i];
            double b = x[i] - x[i - 1];
            double sum = a + b;
            if (b * steepest[0] <= a * steepest[1])
                planes.AddRange(-(a * x[i] + b * y[i]) / sum, a / sum, b / sum);
            support = Math.Min(support, steepest[0] * x[i] + steepest[1] * y[i]);
        }
        planes.AddRange(-support, steepest[0], steepest[1]);
        return [.. planes];
    }

    /// <summary>About how far the middle point lies outside the chord between the other two.</summary>
    [MethodImpl(AggressiveInlining)]
    private static double Bulge(Span<double> x, Span<double> y, int from, int middle, int to)
    {
        double ax = x[middle] - x[from];
        double ay = y[middle] - y[from];
        double bx = x[to] - x[from];
        double by = y[to] - y[from];
        return (ax * by - ay * bx) / (bx - by);
    }
}
