using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver.Slopes;

/// <summary>
/// Replaces each plane's slopes by the shortest that the final residuals allow, so that the frontier does not depend on
/// where the solver stopped. Each is the point of a polyhedron nearest the origin, found by Goldfarb and Idnani's dual
/// method, which needs only one violated constraint at each step. The solver's pairs are tried first, and the last
/// search is the check of all n² pairs.
/// </summary>
internal sealed class ShortestSlopes<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>Each pair is relaxed by at least this, which is a tenth of what the certificate allows.</summary>
    private const double LeastRelaxation = 1e-9;

    /// <summary>Where rounding leaves no room, the relaxation grows by this factor, up to the tolerance.</summary>
    private const double RelaxationGrowth = 1.5;

    /// <summary>Slopes and violations smaller than this are rounding errors.</summary>
    private const double Rounding = 1e-12;

    /// <summary>No more points than this are searched in registers as quickly as a plane's pairs one by one.</summary>
    private const int FewPoints = 120;

    /// <summary>The planes that a thread settles at a time: a few milliseconds of a large fit.</summary>
    private const int PlanesPerPiece = 250;

    private readonly ShapeProblem _problem;
    private readonly ShapeSolution _solution;
    private readonly double[] _distances;
    private readonly PointsInLanes<TV> _points;
    private readonly NearestPoint _nearest;
    private readonly double[] _normal;
    private readonly double[] _reduced;

    private ShortestSlopes(ShapeProblem problem, ShapeSolution solution, PointsInLanes<TV> points)
    {
        _problem = problem;
        _solution = solution;
        _distances = solution.Distances;
        _points = points;
        _nearest = new NearestPoint(problem.Dimension - 1);
        _normal = new double[problem.Dimension];
        _reduced = new double[problem.Dimension - 1];
    }

    public static ShapeSolution Apply(
        ShapeProblem problem,
        ShapeSolution solution,
        int threads,
        CancellationToken cancellation
    )
    {
        using var arena = new Arena();
        using var team = new ThreadTeam(threads);
        var points = new PointsInLanes<TV>(problem, solution.Distances, arena);
        var violations = new double[problem.Count];
        void Settle(int piece)
        {
            var search = new ShortestSlopes<TV>(problem, solution, points);
            int end = Math.Min(problem.Count, (piece + 1) * PlanesPerPiece);
            for (int j = piece * PlanesPerPiece; j < end && !cancellation.IsCancellationRequested; j++)
                violations[j] = search.Settle(j);
        }

        team.Run((problem.Count + PlanesPerPiece - 1) / PlanesPerPiece, Settle, shared: true);
        cancellation.ThrowIfCancellationRequested();
        return solution with { Evidence = solution.Evidence with { Violation = violations.Aggregate(Math.Max) } };
    }

    /// <summary>Settles one plane's slopes and returns their worst violation.</summary>
    [MethodImpl(AggressiveOptimization)]
    private double Settle(int j)
    {
        // Shrinkage has made the slopes unique already.
        var slopes = _solution.SlopesAt(j);
        double? shortest = _problem.Shrinkage is null ? Shorten(j, slopes) : null;

        double violation = shortest ?? _points.WorstPair(j, DropRounding(j, slopes)).Violation;
        violation = Math.Max(violation, _problem.SlopesOf(j).Violation(slopes));
        if (_problem.Origin is not null)
            violation = Math.Max(violation, MissOfOrigin(j, _problem.Origin, slopes));
        return violation;
    }

    /// <summary>
    /// Where all rows nearly coincide, the origin lies so far off that the slopes' last digits decide the miss.
    /// </summary>
    private double MissOfOrigin(int j, double[] origin, ReadOnlySpan<double> slopes)
    {
        double miss = Math.Abs(Slack(j, origin, 0, slopes));
        return miss + SlopeSet.RoundingOf(_normal, slopes);
    }

    [MethodImpl(AggressiveInlining)]
    private Span<double> DropRounding(int j, Span<double> slopes)
    {
        for (int c = 0; c < slopes.Length; c++)
        {
            if (slopes[c] < Rounding && (slopes[c] > -Rounding || !_problem.SlopesOf(j).MayBeNegative(c)))
                slopes[c] = 0;
        }
        return slopes;
    }

    /// <summary>
    /// Returns the worst violation of a pair by the shortest slopes. If rounding defeats the search it returns null,
    /// and the solver's own slopes stand.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private double? Shorten(int j, Span<double> slopes)
    {
        Span<double> shortest = stackalloc double[slopes.Length];
        double relaxation = Math.Max(LeastRelaxation, _solution.Evidence.Violation);
        do
        {
            if (Search(j, relaxation, shortest) is { } violation)
            {
                shortest.CopyTo(slopes);
                return violation;
            }
            relaxation *= RelaxationGrowth;
        } while (relaxation <= SolverSettings.ViolationTolerance);
        return null;
    }

    [MethodImpl(AggressiveOptimization)]
    private double? Search(int j, double relaxation, Span<double> w)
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
                shortfall = OriginShortfall(j, origin, relaxation, w);
            if (shortfall == 0)
            {
                var (i, violation) = WorstKnownPair(j, w);
                if (violation - relaxation <= Rounding)
                    (i, violation) = _points.WorstPair(j, DropRounding(j, w));
                if (violation - relaxation <= Rounding)
                    return violation;
                shortfall = -Slack(j, _problem.Point(i), _distances[i], w) - relaxation;
            }
            set.Reduce(_normal, _reduced);
            if (!_nearest.Enforce(_reduced, shortfall))
                return null;
        }
        return null;
    }

    /// <summary>By how much the slopes miss their cone, or 0. Leaves the worst row in <see cref="_normal"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    private double ConeShortfall(SlopeSet set, ReadOnlySpan<double> w)
    {
        double shortfall = 0;
        foreach (double[] row in set.Cone)
        {
            // Huge slopes must lie inside a bound by their last digits. Twice that survives the step's own rounding.
            double lastDigits = SlopeSet.RoundingOf(row, w);
            double value = lastDigits - Vectors.Dot(row, w);
            if (value <= Math.Max(shortfall, Rounding))
                continue;
            shortfall = value + lastDigits;
            row.CopyTo(_normal, 0);
        }
        return shortfall;
    }

    /// <summary>
    /// By how much the plane misses the origin, on either side, or 0. Leaves the way back in <see cref="_normal"/>.
    /// </summary>
    private double OriginShortfall(int j, double[] origin, double relaxation, ReadOnlySpan<double> w)
    {
        double slack = Slack(j, origin, 0, w);
        if (slack > 0)
        {
            foreach (ref double entry in _normal.AsSpan())
                entry = -entry;
        }
        double shortfall = Math.Abs(slack) - relaxation;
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
    private (int Point, double Violation) WorstKnownPair(int j, ReadOnlySpan<double> w)
    {
        (int Point, double Violation) worst = (j, 0);
        foreach (int i in _problem.Count > FewPoints ? _solution.Pairs?[j] ?? [] : [])
        {
            double violation = -Slack(j, _problem.Point(i), _distances[i], w);
            if (violation > worst.Violation)
                worst = (i, violation);
        }
        return worst;
    }
}
