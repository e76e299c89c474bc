namespace Sddf.Estimators.Solver.Problems;

/// <summary>
/// The slopes that a plane may have: <c>w ≥ 0</c>, <c>g'w = 1</c> and, with a bound U, <c>γ ≤ U·Σβ</c>. Writing
/// <c>w = g/‖g‖² + Nv</c> with N orthonormal and orthogonal to g removes the equality, and makes the shortest w the
/// shortest v. The slopes of weakly disposable bads, which are the last of the inputs, may be negative.
/// </summary>
internal sealed class SlopeSet
{
    /// <summary>The share by which a slope is rounded on its way to the data's units.</summary>
    private const double LastDigits = 4e-16;

    private readonly int _inputs;
    private readonly double? _bound;
    private readonly int _weakBads;

    public SlopeSet(double[] direction, int inputs, double? bound, int weakBads = 0)
    {
        _weakBads = weakBads;
        Direction = direction;
        _inputs = inputs;
        _bound = bound;
        double square = Vectors.Dot(direction, direction);
        Centre = new double[direction.Length];
        for (int c = 0; c < direction.Length; c++)
            Centre[c] = direction[c] / square;
        Basis = Complement(direction, Math.Sqrt(square));
        Cone = ConeOf(direction.Length, inputs, bound);
        if (weakBads > 0)
            Cone = [.. Cone[..(inputs - weakBads)], .. Cone[inputs..]];
    }

    public double[] Direction { get; }

    /// <summary>The slopes at v = 0.</summary>
    public double[] Centre { get; }

    /// <summary>The columns of N.</summary>
    public double[][] Basis { get; }

    /// <summary>Rows c with <c>c'w ≥ 0</c>. They are also the rays along which the technology is unbounded.</summary>
    public double[][] Cone { get; }

    /// <summary>The rows that come from the slope bound. The others say that no slope is negative.</summary>
    public IEnumerable<double[]> BoundRows => Cone.Skip(Direction.Length - _weakBads);

    public bool HasFreeSlopes => _weakBads > 0;

    public static double[][] ConeOf(int dimension, int inputs, double? bound)
    {
        var cone = new List<double[]>();
        for (int axis = 0; axis < dimension; axis++)
        {
            var row = new double[dimension];
            row[axis] = 1;
            cone.Add(row);
        }
        if (bound is not { } most)
            return [.. cone];

        double length = Math.Sqrt(1 + inputs * most * most);
        for (int output = inputs; output < dimension; output++)
        {
            var row = new double[dimension];
            row.AsSpan(0, inputs).Fill(most / length);
            row[output] = -1 / length;
            cone.Add(row);
        }
        return [.. cone];
    }

    /// <summary>By how much the slopes' last digits can change <c>normal'w</c>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double RoundingOf(ReadOnlySpan<double> normal, ReadOnlySpan<double> slopes)
    {
        double sizes = 0;
        for (int c = 0; c < slopes.Length; c++)
            sizes += Math.Abs(normal[c] * slopes[c]);
        return LastDigits * sizes;
    }

    public SlopeSet Along(double[] direction) => new(direction, _inputs, _bound, _weakBads);

    public bool MayBeNegative(int column) => column < _inputs && column >= _inputs - _weakBads;

    /// <summary>By how much slopes lie outside the set, at the worst of their last digits.</summary>
    public double Violation(ReadOnlySpan<double> slopes)
    {
        double violation = Math.Abs(Vectors.Dot(Direction, slopes) - 1);
        foreach (double[] row in Cone)
            violation = Math.Max(violation, RoundingOf(row, slopes) - Vectors.Dot(row, slopes));
        return violation;
    }

    /// <summary>Slopes strictly inside the set.</summary>
    public double[] Interior()
    {
        // The inputs' slopes sum to 1. So do the outputs', unless that would take one past half its bound.
        double even = 1.0 / Math.Max(1, Direction.Length - _inputs);
        double output = _bound is { } bound ? Math.Min(even, bound / 2) : even;
        var slopes = new double[Direction.Length];
        for (int c = 0; c < slopes.Length; c++)
            slopes[c] = c < _inputs ? 1.0 / _inputs : output;
        return Vectors.Scaled(slopes, 1 / Vectors.Dot(slopes, Direction));
    }

    [MethodImpl(AggressiveInlining)]
    public void Reduce(ReadOnlySpan<double> full, Span<double> reduced)
    {
        for (int c = 0; c < Basis.Length; c++)
            reduced[c] = Vectors.Dot(Basis[c], full);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Expand(ReadOnlySpan<double> reduced, Span<double> slopes)
    {
        Centre.CopyTo(slopes);
        for (int c = 0; c < Basis.Length; c++)
            Vectors.AddScaled(slopes, reduced[c], Basis[c]);
    }

    // A reflection about the largest component leaves the axes where g is zero as they are. Slopes along those axes are
    // unbounded, and must not share a coordinate with slopes that are small.
    private static double[][] Complement(double[] g, double length)
    {
        int largest = Array.IndexOf(g, g.Max());
        double[] mirror = Vectors.Scaled(g, 1 / length);
        mirror[largest] += 1;
        var basis = new double[g.Length - 1][];
        for (int c = 0; c < basis.Length; c++)
        {
            int axis = c < largest ? c : c + 1;
            basis[c] = Vectors.Scaled(mirror, -mirror[axis] / mirror[largest]);
            basis[c][axis] += 1;
        }
        return basis;
    }
}
