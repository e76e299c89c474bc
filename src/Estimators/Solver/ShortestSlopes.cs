using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver;

/// <summary>
/// Replaces each plane's slopes by the shortest that the final residuals allow, so that the frontier does not depend on
/// where the solver stopped. Each is the point of a polyhedron nearest the origin, found by Goldfarb and Idnani's dual
/// method, which needs only the worst violated constraint at each step. Its last search is the check of all n² pairs.
/// </summary>
/// <remarks>Unsafe: the points are copied into whole registers, m coordinates and then the distance, and the padding
/// repeats the last point.</remarks>
internal sealed unsafe class ShortestSlopes<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>The give that the method allows the pairs, a tenth of what the certificate allows.</summary>
    private const double LeastGive = 1e-9;

    /// <summary>Where rounding leaves no room, the give grows by this factor, up to the tolerance.</summary>
    private const double GiveGrowth = 1.5;

    /// <summary>Slopes and violations smaller than this are rounding errors.</summary>
    private const double Rounding = 1e-12;

    private readonly ShapeProblem _problem;
    private readonly double[] _distances;
    private readonly NearestPoint _nearest;
    private readonly TV* _columns;
    private readonly TV* _indices;
    private readonly int _blocks;
    private readonly double[] _normal;
    private readonly double[] _reduced;

    private ShortestSlopes(ShapeProblem problem, double[] distances, Arena arena)
    {
        _problem = problem;
        _distances = distances;
        int m = problem.Dimension;
        _nearest = new NearestPoint(m - 1);
        _normal = new double[m];
        _reduced = new double[m - 1];
        _blocks = (problem.Count + TV.Count - 1) / TV.Count;
        _columns = arena.Take<TV>(_blocks * (m + 1));
        _indices = arena.Take<TV>(_blocks);
        for (int at = 0; at < _blocks * TV.Count; at++)
        {
            int i = Math.Min(at, problem.Count - 1);
            ((double*)_indices)[at] = i;
            for (int c = 0; c <= m; c++)
            {
                ((double*)(_columns + at / TV.Count * (m + 1) + c))[at % TV.Count] =
                    c < m ? problem.Points[i * m + c] : distances[i];
            }
        }
    }

    public static ShapeSolution Apply(ShapeProblem problem, ShapeSolution solution, CancellationToken cancellation)
    {
        using var arena = new Arena();
        var search = new ShortestSlopes<TV>(problem, solution.Distances, arena);
        double violation = 0;
        for (int j = 0; j < problem.Count; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            violation = Math.Max(violation, search.Settle(j, solution.SlopesAt(j), solution.Evidence.Violation));
        }
        return solution with { Evidence = solution.Evidence with { Violation = violation } };
    }

    /// <summary>Settles one plane's slopes and returns their worst violation.</summary>
    [MethodImpl(AggressiveOptimization)]
    private double Settle(int j, Span<double> slopes, double solverViolation)
    {
        // Shrinkage has made the slopes unique already.
        if (_problem.Shrinkage is null)
            Shorten(j, slopes, Math.Max(LeastGive, solverViolation));

        double violation = 0;
        foreach (ref double slope in slopes)
            slope = slope < Rounding ? 0 : slope;
        foreach (double[] row in _problem.SlopesOf(j).Cone)
            violation = Math.Max(violation, -Vectors.Dot(row, slopes));
        if (_problem.Origin is not null)
            violation = Math.Max(violation, Math.Abs(Slack(j, _problem.Origin, 0, slopes)));
        return Math.Max(violation, WorstPair(j, slopes).Violation);
    }

    /// <summary>The solver's own slopes stand only if rounding defeats the search.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Shorten(int j, Span<double> slopes, double give)
    {
        Span<double> shortest = stackalloc double[slopes.Length];
        while (!Search(j, give, shortest))
        {
            give *= GiveGrowth;
            if (!(give <= SolverSettings.ViolationTolerance))
                return;
        }
        shortest.CopyTo(slopes);
    }

    [MethodImpl(AggressiveOptimization)]
    private bool Search(int j, double give, Span<double> w)
    {
        var set = _problem.SlopesOf(j);
        _nearest.Reset();

        // The method takes a few steps a variable. Many more mean that rounding has sent it round in circles.
        int mostSteps = 50 + 20 * w.Length;
        for (int step = 0; step < mostSteps; step++)
        {
            set.Expand(_nearest.Point, w);
            double shortfall = ConeShortfall(set, w);
            if (shortfall == 0 && _problem.Origin is { } origin)
                shortfall = OriginShortfall(j, origin, give, w);
            if (shortfall == 0)
            {
                var (i, violation) = WorstPair(j, w);
                if (violation - give <= Rounding)
                    return true;
                shortfall = -Slack(j, _problem.Point(i), _distances[i], w) - give;
            }
            set.Reduce(_normal, _reduced);
            if (!_nearest.Enforce(_reduced, shortfall))
                return false;
        }
        return false;
    }

    /// <summary>By how much the slopes miss their cone, or 0. Leaves the worst row in <see cref="_normal"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    private double ConeShortfall(SlopeSet set, ReadOnlySpan<double> w)
    {
        double shortfall = 0;
        foreach (double[] row in set.Cone)
        {
            double value = -Vectors.Dot(row, w);
            if (value <= Math.Max(shortfall, Rounding))
                continue;
            shortfall = value;
            row.CopyTo(_normal, 0);
        }
        return shortfall;
    }

    /// <summary>
    /// By how much the plane misses the origin, on either side, or 0. Leaves the way back in <see cref="_normal"/>.
    /// </summary>
    private double OriginShortfall(int j, double[] origin, double give, ReadOnlySpan<double> w)
    {
        double slack = Slack(j, origin, 0, w);
        if (slack > 0)
        {
            foreach (ref double entry in _normal.AsSpan())
                entry = -entry;
        }
        double shortfall = Math.Abs(slack) - give;
        return shortfall > Rounding ? shortfall : 0;
    }

    /// <summary>
    /// The slack of a point against plane j. Leaves the constraint's normal in <see cref="_normal"/>.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private double Slack(int j, ReadOnlySpan<double> point, double distance, ReadOnlySpan<double> w)
    {
        for (int c = 0; c < _normal.Length; c++)
            _normal[c] = point[c] - _problem.Points[j * _normal.Length + c];
        return _distances[j] - distance + Vectors.Dot(w, _normal);
    }

    [MethodImpl(AggressiveOptimization)]
    private (int Point, double Violation) WorstPair(int j, ReadOnlySpan<double> w)
    {
        nint m = w.Length;
        TV worst = default;
        TV where = TV.All(j);
        TV distance = TV.All(_distances[j]);
        fixed (double* own = _problem.Point(j))
        {
            fixed (double* slopes = w)
            {
                TV* block = _columns;
                for (int b = 0; b < _blocks; b++, block += m + 1)
                {
                    TV violation = block[m] - distance;
                    for (nint c = 0; c < m; c++)
                        violation = TV.MultiplyAdd(TV.All(slopes[c]), TV.All(own[c]) - block[c], violation);
                    where = TV.IfGreater(violation, worst, _indices[b], where);
                    worst = TV.Max(worst, violation);
                }
            }
        }
        double largest = Lanes.Largest(worst);
        TV whereLargest = TV.IfGreater(TV.All(largest), worst, default, where);
        return ((int)Lanes.Largest(whereLargest), largest);
    }
}
