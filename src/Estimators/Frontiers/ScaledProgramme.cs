namespace Sddf.Estimators.Frontiers;

/// <summary>The optimum of a <see cref="HullFrontier"/>'s programme.</summary>
/// <param name="Distance">δ. If it is not finite, the rest is empty.</param>
/// <param name="Used">The columns in the basis, with their values.</param>
/// <param name="Slopes">The dual solution, with <c>ray'w = 1</c>.</param>
internal sealed record Vertex(double Distance, (int Column, double Value)[] Used, double[] Slopes);

/// <summary>
/// Solves a <see cref="HullFrontier"/>'s programme about the point, in units of its own size, with every column of
/// length 1. The simplex method's tolerances then mean the same for a producer that is a millionth of the largest,
/// and one that is its own peer lies at exactly zero.
/// </summary>
internal static class ScaledProgramme
{
    /// <summary>A smaller value, in those units, is a rounding error.</summary>
    private const double Rounding = 1e-12;

    /// <summary>A smaller size in the unit cube has few digits of its own, and counts as zero.</summary>
    private const double LeastSize = 1e-10;

    public static Vertex Solve(
        double[] columns,
        Axioms axioms,
        ReadOnlySpan<double> point,
        ReadOnlySpan<double> ray,
        ReadOnlySpan<double> worth
    )
    {
        int rows = point.Length + 1;
        int ownRay = axioms.HasConstantReturns ? RayThrough(point, axioms.Origin, columns) : -1;
        if (ownRay < 0)
            return SolveAsGiven(columns, axioms, point, ray, worth);

        // The origin and a row's own ray add up to the row only to rounding, which a steep plane would magnify. So the
        // row stands as a column too.
        var vertex = SolveAsGiven([.. columns, .. point, 1], axioms, point, ray, worth);
        int origin = columns.Length / rows - 1;
        (int, double)[] InGivenColumns((int Column, double Value) used) =>
            used.Column > origin ? [(origin, used.Value), (ownRay, used.Value)] : [used];
        return vertex with { Used = [.. vertex.Used.SelectMany(InGivenColumns)] };
    }

    /// <summary>The column that leads from the origin to the point; −1 if none does.</summary>
    private static int RayThrough(ReadOnlySpan<double> point, double[] origin, double[] columns)
    {
        double[] ray = [.. point.ToArray().Zip(origin, (value, zero) => value - zero), 0];
        for (int at = 0; at < columns.Length; at += ray.Length)
        {
            if (columns.AsSpan(at, ray.Length).SequenceEqual(ray))
                return at / ray.Length;
        }
        return -1;
    }

    private static Vertex SolveAsGiven(
        double[] columns,
        Axioms axioms,
        ReadOnlySpan<double> point,
        ReadOnlySpan<double> ray,
        ReadOnlySpan<double> worth
    )
    {
        double[] sizes = SizesOf(point, axioms.Origin);
        double[] scaled = Scaled(columns, point, sizes, out double[] lengths);
        double[] along = Over(ray, sizes);
        double[] gains = [.. worth.ToArray().Zip(sizes, (each, size) => each * size)];

        int rows = sizes.Length;
        var simplex = new Simplex(scaled, stackalloc double[Simplex.Room(rows)], stackalloc int[rows])
        {
            // The nearest point has the greatest share.
            Start = Enumerable.Range(0, lengths.Length).MaxBy(column => scaled[(column + 1) * rows - 1]),
        };
        double step = simplex.Maximise(new double[point.Length], Vectors.Unit(along), axioms.WeakBads);
        if (!double.IsFinite(step))
            return new Vertex(step, [], []);

        double[] slopes = Vectors.Scaled(Over(simplex.Plane[..^1], sizes), 1 / Vectors.Length(along));
        simplex.WidenSlacks(Vectors.Unit(gains));
        var used = simplex.Columns().Where(each => each.Value > Rounding);
        return new Vertex(
            step / Vectors.Length(along),
            [.. used.Select(each => (each.Column, each.Value / lengths[each.Column]))],
            slopes
        );
    }

    /// <summary>One for each row. Where the point has none, it takes the greatest of its others.</summary>
    private static double[] SizesOf(ReadOnlySpan<double> point, double[] origin)
    {
        double[] own = [.. point.ToArray().Zip(origin, (value, zero) => Math.Min(1, Math.Abs(value - zero)))];
        double greatest = own.Max() > LeastSize ? own.Max() : 1;
        return [.. own.Select(size => size > LeastSize ? size : greatest), 1];
    }

    private static double[] Over(ReadOnlySpan<double> values, double[] sizes) =>
        [.. values.ToArray().Zip(sizes, (value, size) => value / size)];

    [MethodImpl(AggressiveOptimization)]
    private static double[] Scaled(double[] columns, ReadOnlySpan<double> point, double[] sizes, out double[] lengths)
    {
        double[] scaled = [.. columns];
        lengths = new double[columns.Length / sizes.Length];
        for (int j = 0; j < lengths.Length; j++)
        {
            var column = scaled.AsSpan(j * sizes.Length, sizes.Length);
            for (int r = 0; r < point.Length; r++)
                column[r] = (column[r] - column[^1] * point[r]) / sizes[r];
            lengths[j] = Math.Max(Vectors.Length(column), Rounding);
            foreach (ref double entry in column)
                entry /= lengths[j];
        }
        return scaled;
    }
}
