using System.Numerics.Tensors;

namespace Sddf.Estimators.Frontiers;

/// <summary>
/// A hull's distances, for one thread, where it is not yet known which few points span it. A programme holds only the
/// columns that an earlier one needed. If its plane cuts off another, that joins them, and it is solved again.
/// </summary>
internal sealed class GrowingHull
{
    /// <summary>A column that lies less far beyond a plane, in the unit cube, is on it.</summary>
    private const double Rounding = 1e-10;

    private readonly HullFrontier _hull;
    private readonly Axioms _axioms;
    private readonly double[] _programme;
    private readonly HashSet<int> _held = [];

    /// <summary>The columns after the cone's, row by row.</summary>
    private readonly double[][] _entries;
    private readonly double[] _prices;

    public GrowingHull(double[] points, Axioms axioms)
    {
        _hull = new HullFrontier(points, axioms);
        _axioms = axioms;
        _programme = new double[2 * _hull.ColumnCount * Rows];
        _prices = new double[_hull.ColumnCount - axioms.Cone.Length];
        _entries = [.. Enumerable.Range(0, Rows).Select(_ => new double[_prices.Length])];
        for (int at = 0; at < _prices.Length; at++)
        {
            for (int row = 0; row < Rows; row++)
                _entries[row][at] = _hull.Column(axioms.Cone.Length + at)[row];
        }
        for (int ray = 0; ray < axioms.Cone.Length; ray++)
            Hold(ray);
    }

    private int Rows => _axioms.Dimension + 1;

    /// <param name="point">Where the ray starts.</param>
    /// <param name="ray">Its direction.</param>
    /// <param name="reached">One of the hull's points that the ray's line reaches.</param>
    public double Distance(ReadOnlySpan<double> point, ReadOnlySpan<double> ray, int reached)
    {
        Span<double> unit = stackalloc double[ray.Length];
        double length = Vectors.Length(ray);
        Vectors.AddScaled(unit, 1 / length, ray);
        Span<double> room = stackalloc double[Simplex.Room(Rows)];
        Span<int> basis = stackalloc int[Rows];
        while (true)
        {
            int count = _held.Count;
            foreach (int column in _hull.ColumnsOf(reached))
                _hull.Column(column).CopyTo(_programme.AsSpan(Rows * count++));

            room.Clear();
            var simplex = new Simplex(_programme.AsSpan(0, Rows * count), room, basis);
            double step = simplex.Maximise(point, unit, _axioms.WeakBads);
            if (!double.IsFinite(step) || CutOffBy(simplex.Plane) is not { } beyond || !Hold(beyond))
                return step / length;
        }
    }

    private bool Hold(int column)
    {
        _hull.Column(column).CopyTo(_programme.AsSpan(Rows * _held.Count));
        return _held.Add(column);
    }

    /// <summary>The column that lies furthest beyond a plane; null if none does.</summary>
    private int? CutOffBy(ReadOnlySpan<double> plane)
    {
        TensorPrimitives.Multiply(_entries[0], plane[0], _prices);
        for (int row = 1; row < Rows; row++)
            TensorPrimitives.MultiplyAdd(_entries[row], plane[row], _prices, _prices);
        double least = TensorPrimitives.MinNumber<double>(_prices);
        return least < -Rounding * Vectors.Length(plane) ? _axioms.Cone.Length + Array.IndexOf(_prices, least) : null;
    }
}
