namespace Sddf.Estimators.Frontiers;

/// <summary>
/// The smallest technology that holds some points. A distance is the linear programme
/// <c>maximise δ subject to δ·ray + Σμⱼ·pointⱼ + Σνₖ·coneₖ = p, Σμ = 1, μ, ν ≥ 0</c>, which has only m + 1 rows.
/// </summary>
internal sealed class HullFrontier : Frontier
{
    private readonly double[] _columns;
    private readonly int _dimension;

    /// <summary>
    /// Columns are the cone's rays, whose first m are the axes, and then the points. The last row is Σμ.
    /// </summary>
    private HullFrontier(double[] points, double[][] cone, double[]? origin)
    {
        int m = cone[0].Length;
        _dimension = m;
        var columns = new List<double>((points.Length / m + cone.Length + 1) * (m + 1));
        void Add(ReadOnlySpan<double> column, double share)
        {
            columns.AddRange(column);
            columns.Add(share);
        }
        foreach (double[] ray in cone)
            Add(ray, 0);
        for (int at = 0; at < points.Length; at += m)
        {
            // Under constant returns the technology is a cone at the origin, so each point gives a ray.
            if (origin is null)
                Add(points.AsSpan(at, m), 1);
            else
                Add([.. origin.Select((o, c) => points[at + c] - o)], 0);
        }
        if (origin is not null)
            Add(origin, 1);
        _columns = [.. columns];
    }

    public static Frontier Of(double[] points, double[][] cone, double[]? origin = null) =>
        cone[0].Length == 2 && origin is null ? Polygon.Around(points, cone) : new HullFrontier(points, cone, origin);

    public override double Distance(ReadOnlySpan<double> point, ReadOnlySpan<double> ray)
    {
        int rows = _dimension + 1;
        Span<double> unit = stackalloc double[_dimension];
        double length = Vectors.Length(ray);
        Vectors.AddScaled(unit, 1 / length, ray);
        var simplex = new Simplex(_columns, rows, stackalloc double[rows * (rows + 3)], stackalloc int[rows]);
        return simplex.Maximise(point, unit) / length;
    }
}
