namespace Sddf.Estimators.Frontiers;

/// <summary>
/// The smallest convex technology that holds some points. A distance is the linear programme
/// <c>maximise δ subject to δ·ray + Σλⱼ·pointⱼ + Σνₖ·coneₖ = p, Σλ = 1, λ, ν ≥ 0</c>, which has only m + 1 rows. Under
/// weak disposal each point also stands there with its outputs and bads abated to zero (Kuosmanen, 2005).
/// </summary>
internal sealed class HullFrontier : ObservedFrontier
{
    /// <summary>
    /// The cone's rays, and then in a block each any abated points, rays through the points, and the points.
    /// The origin comes last, if points may shrink.
    /// </summary>
    private readonly double[] _columns;
    private readonly Axioms _axioms;
    private readonly int _firstPoint;

    /// <summary>Where the last block ends.</summary>
    private readonly int _origin;
    private readonly int _count;

    public HullFrontier(double[] points, Axioms axioms)
    {
        int m = axioms.Dimension;
        _axioms = axioms;
        _count = points.Length / m;
        var columns = new List<double>((_count + axioms.Cone.Length + 1) * Rows);
        void Add(ReadOnlySpan<double> column, double share)
        {
            columns.AddRange(column);
            columns.Add(share);
        }

        foreach (double[] ray in axioms.Cone)
            Add(ray, 0);
        int inputs = axioms.WeakBads.First;
        for (int at = 0; at < points.Length && axioms is { HasWeakBads: true, HasConstantReturns: false }; at += m)
            Add([.. points.AsSpan(at, inputs), .. axioms.Origin.AsSpan(inputs)], 1);

        _firstPoint = columns.Count / Rows;
        for (int at = 0; at < points.Length && axioms.MayGrow; at += m)
            Add([.. axioms.Origin.Select((zero, c) => points[at + c] - zero)], 0);

        // Under constant returns the technology is a cone at the origin, which the rays span alone.
        for (int at = 0; at < points.Length && !axioms.HasConstantReturns; at += m)
            Add(points.AsSpan(at, m), 1);
        _origin = columns.Count / Rows;
        if (axioms.MayShrink)
            Add(axioms.Origin, 1);
        _columns = [.. columns];
    }

    public int ColumnCount => _columns.Length / Rows;

    private int Rows => _axioms.Dimension + 1;

    /// <summary>The same technology, for distances alone. In two variables there is a quicker way to those.</summary>
    public static Frontier Of(double[] points, Axioms axioms) =>
        axioms is { Dimension: 2, IsConvex: true, MayShrink: false, MayGrow: false, HasWeakBads: false }
            ? Polygon.Around(points, axioms.Cone)
            : axioms.Around(points);

    public static Frontier Of(double[] points, double[][] cone) => Of(points, new Axioms(cone));

    public override double Distance(ReadOnlySpan<double> point, ReadOnlySpan<double> ray)
    {
        Span<double> unit = stackalloc double[ray.Length];
        double length = Vectors.Length(ray);
        Vectors.AddScaled(unit, 1 / length, ray);
        var simplex = new Simplex(_columns, stackalloc double[Simplex.Room(Rows)], stackalloc int[Rows]);
        return simplex.Maximise(point, unit, _axioms.WeakBads) / length;
    }

    public override Projection Project(ReadOnlySpan<double> point, ReadOnlySpan<double> ray, ReadOnlySpan<double> worth)
    {
        var (distance, used, slopes) = ScaledProgramme.Solve(_columns, _axioms, point, ray, worth);
        if (!double.IsFinite(distance))
            return new Projection(distance, [], []);

        var (height, cut) = Test(slopes, point);
        double[] miss = [.. point, 1];
        Vectors.AddScaled(miss.AsSpan(..^1), -distance, ray);
        foreach (var (column, value) in used)
            Vectors.AddScaled(miss, -value, Column(column));

        var slacks = new double[ray.Length];
        foreach (var (axis, slack) in used.Where(each => each.Column < slacks.Length))
            slacks[axis] = slack;
        return new Projection(distance, PeersAmong(used), slacks)
        {
            Slopes = slopes,
            Gap = Math.Abs(height / Vectors.Dot(slopes, ray) - distance),
            Miss = miss.Max(Math.Abs),
            Cut = cut / Vectors.Length(slopes),
        };
    }

    public ReadOnlySpan<double> Column(int index) => _columns.AsSpan(index * Rows, Rows);

    /// <summary>Those that span one point's own technology, beside the cone. The last has a share.</summary>
    public IEnumerable<int> ColumnsOf(int point)
    {
        for (int column = _axioms.Cone.Length + point; column < _origin; column += _count)
            yield return column;
        if (_axioms.MayShrink)
            yield return _origin;
    }

    private PointWeight[] PeersAmong((int Column, double Value)[] used)
    {
        var parts =
            from each in used
            where each.Column >= _axioms.Cone.Length && each.Column < _origin
            let isAbated = each.Column < _firstPoint
            let point = (each.Column - _axioms.Cone.Length) % _count
            group (IsAbated: isAbated, Weight: each.Value) by point into ofPoint
            select new PointWeight(
                ofPoint.Key,
                Weight: ofPoint.Sum(part => part.IsAbated ? 0 : part.Weight),
                Abated: ofPoint.Sum(part => part.IsAbated ? part.Weight : 0)
            );
        return [.. parts];
    }

    /// <summary>
    /// How far inside a point lies of the plane that has these slopes and touches the technology, and the most by
    /// which that plane cuts one of its rays. Differences come first, since a steep plane's intercept is all rounding.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private (double Height, double Cut) Test(double[] slopes, ReadOnlySpan<double> point)
    {
        double height = double.NegativeInfinity;
        double cut = 0;
        for (int index = 0; index < ColumnCount; index++)
        {
            var column = Column(index);
            double share = column[^1];
            double rise = 0;
            for (int c = 0; c < slopes.Length; c++)
                rise += slopes[c] * (share * point[c] - column[c]);

            if (share > 0)
                height = Math.Max(height, rise);
            else if (index < _axioms.WeakBads.First || index >= _axioms.WeakBads.End)
                cut = Math.Max(cut, rise);
        }
        return (height, cut);
    }
}
