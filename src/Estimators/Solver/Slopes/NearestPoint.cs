namespace Sddf.Estimators.Solver.Slopes;

/// <summary>
/// The point nearest the origin under linear inequalities that arrive one at a time, each while it is violated.
/// </summary>
internal sealed class NearestPoint(int dimension)
{
    /// <summary>A normal with less than this share outside the active ones is one of them, up to rounding.</summary>
    private const double Dependent = 1e-13;

    private readonly double[] _point = new double[dimension];

    // The active normals are R'Q: Q has orthonormal rows, and row a of _triangle holds normal a's coordinates in them.
    private readonly double[] _normals = new double[dimension * dimension];
    private readonly double[] _orthonormal = new double[(dimension + 1) * dimension];
    private readonly double[] _triangle = new double[(dimension + 1) * (dimension + 1)];
    private readonly double[] _multipliers = new double[dimension];
    private readonly double[] _trade = new double[dimension];
    private int _active;

    public ReadOnlySpan<double> Point => _point;

    public void Reset()
    {
        _active = 0;
        Array.Clear(_point);
    }

    /// <summary>
    /// Raises <c>normal'point</c> by <paramref name="shortfall"/>. False if the inequalities contradict each other.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public bool Enforce(ReadOnlySpan<double> normal, double shortfall)
    {
        double multiplier = 0;
        double negligible = Dependent * Vectors.Length(normal);
        while (true)
        {
            double length = Orthogonalise(_active, normal);
            bool free = _active < dimension && length > negligible;
            double full = free ? shortfall / (length * length) : double.PositiveInfinity;
            var (leaving, step) = FirstToLeave(full);
            if (double.IsPositiveInfinity(step))
                return false;
            if (free)
            {
                Vectors.AddScaled(_point, step * length, Row(_orthonormal, _active));
                shortfall -= step * length * length;
            }
            Vectors.AddScaled(_multipliers, -step, _trade.AsSpan(0, _active));
            multiplier += step;
            if (leaving < 0)
            {
                normal.CopyTo(Row(_normals, _active));
                _multipliers[_active++] = multiplier;
                return true;
            }
            Deactivate(leaving);
        }
    }

    private void Deactivate(int leaving)
    {
        _active--;
        for (int a = leaving; a < _active; a++)
        {
            Row(_normals, a + 1).CopyTo(Row(_normals, a));
            _multipliers[a] = _multipliers[a + 1];
            Orthogonalise(a, Row(_normals, a));
        }
    }

    /// <summary>
    /// The active inequality whose multiplier reaches zero first within a step, or −1, and how far that is.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private (int Leaving, double Step) FirstToLeave(double step)
    {
        int leaving = -1;
        int stride = dimension + 1;
        for (int a = _active - 1; a >= 0; a--)
        {
            double trade = _triangle[_active * stride + a];
            for (int later = a + 1; later < _active; later++)
                trade -= _triangle[later * stride + a] * _trade[later];
            trade /= _triangle[a * stride + a];
            _trade[a] = trade;
            if (trade > 0 && Math.Max(0, _multipliers[a]) < step * trade)
            {
                leaving = a;
                step = Math.Max(0, _multipliers[a]) / trade;
            }
        }
        return (leaving, step);
    }

    // Gram–Schmidt twice over: neighbouring points give normals that are nearly dependent.
    [MethodImpl(AggressiveOptimization)]
    private double Orthogonalise(int place, ReadOnlySpan<double> normal)
    {
        Span<double> rest = Row(_orthonormal, place);
        Span<double> coordinates = _triangle.AsSpan(place * (dimension + 1), dimension + 1);
        normal.CopyTo(rest);
        for (int pass = 0; pass < 2; pass++)
        {
            for (int a = 0; a < place; a++)
            {
                double along = Vectors.Dot(Row(_orthonormal, a), rest);
                coordinates[a] = pass == 0 ? along : coordinates[a] + along;
                Vectors.AddScaled(rest, -along, Row(_orthonormal, a));
            }
        }
        double length = Vectors.Length(rest);
        coordinates[place] = length;
        double inverse = length > 0 ? 1 / length : 0;
        foreach (ref double entry in rest)
            entry *= inverse;
        return length;
    }

    [MethodImpl(AggressiveInlining)]
    private Span<double> Row(double[] matrix, int row) => matrix.AsSpan(row * dimension, dimension);
}
