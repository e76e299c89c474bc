using System.Numerics.Tensors;
using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>
/// Looks at all n² pairs, without storing them, for each plane's two sharpest violations outside the working set. A
/// violation is the sharper the nearer its point is: near pairs imply many far ones, and fill the factor less.
/// </summary>
/// <remarks>Unsafe: points are padded to whole batches, and slices to whole couples. Each part has its own exclusions
/// and its own slices, so threads never write to the same place.</remarks>
internal sealed unsafe class PairScan<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>How many violated pairs are found for each plane.</summary>
    public const int Ranks = 2;

    /// <summary>The points screened at once, against two slices: eight chains keep the multipliers busy.</summary>
    public const int Batch = 4;

    /// <summary>Violations up to this size are left alone: they are a tenth of what the certificate allows.</summary>
    private const double Negligible = SolverSettings.ViolationTolerance / 10;

    /// <summary>Added to a pair's violation, this hides it without a branch.</summary>
    private const double Excluded = -1e300;

    /// <summary>The screen's rounding errors are within this share of the sum of its terms' sizes.</summary>
    private const double Rounding = 1e-14;

    /// <summary>Points that differ only along the direction are taken to have this squared distance.</summary>
    private const double LeastSquaredDistance = 1e-30;

    /// <summary>A smaller scan ends before a second thread would have woken.</summary>
    private const int PlanesWorthSharing = 600;
    private const int SharedParts = 16;

    private readonly ShapeProblem _problem;
    private readonly WorkingSet<TV> _set;
    private readonly double* _strictness;
    private readonly ThreadTeam _team;
    private readonly Action<int> _scanPart;
    private readonly int _m;
    private readonly int _parts;
    private readonly int _points;
    private readonly int _couples;
    private readonly double _extent;
    private readonly double[] _along;

    // The points in batches, each batch column by column and then their distances less a negligible violation.
    private readonly double* _batches;
    private readonly TV* _own;

    // For each of a plane's slopes: its value at v = 0, and then its rate along each reduced slope.
    private readonly TV* _frames;
    private readonly TV* _slopes;
    private readonly TV* _exclusions;
    private readonly Findings* _found;
    private Unknowns<TV> _x;

    public PairScan(ShapeProblem problem, WorkingSet<TV> set, RowScaling<TV> scaling, Arena arena, ThreadTeam team)
    {
        _problem = problem;
        _set = set;
        _strictness = scaling.Strictness;
        _team = team;
        _scanPart = ScanPart;
        _m = problem.Dimension;
        _parts = set.Planes > PlanesWorthSharing ? SharedParts : 1;
        _points = (set.Planes + Batch - 1) / Batch * Batch;
        _couples = (set.SliceCount + 1) / 2;
        _extent = Math.Abs(TensorPrimitives.MaxMagnitude<double>(problem.Points));
        _along = Vectors.Unit(problem.SlopeSets[0].Direction);
        _batches = arena.Take<double>(_points * (_m + 1));
        _own = arena.Take<TV>(set.SliceCount * _m);
        _slopes = arena.Take<TV>(2 * _couples * _m);
        _frames = arena.Take<TV>((long)set.SliceCount * _m * _m);
        _exclusions = arena.Take<TV>(2L * _parts * _points);
        _found = arena.Take<Findings>(set.SliceCount);
        for (int j = 0; j < set.Planes; j++)
            Describe(j);
        for (int i = set.Planes; i < _points; i++)
            InBatch(i, _m) = Excluded;
    }

    /// <summary>Scans, and returns the worst violation that is not negligible, times its point's strictness.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double Run(in Unknowns<TV> x)
    {
        _x = x;
        for (int i = 0; i < _set.Planes; i++)
            InBatch(i, _m) = x.Distances[i] - Negligible / _strictness[i];
        _team.Run(_parts, _scanPart, shared: true);
        double worst = 0;
        for (int plane = 0; plane < _set.Planes; plane++)
            worst = Math.Max(worst, WorkingSet<TV>.Lane(&_found[plane / TV.Count].Worst, plane));
        return worst;
    }

    /// <summary>
    /// The point of a plane's sharpest (rank 0) or second sharpest (rank 1) violation, if it has one.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public int? Found(int plane, int rank)
    {
        Finding* found = &_found[plane / TV.Count].First + rank;
        return WorkingSet<TV>.Lane(&found->Sharpness, plane) > 0
            ? (int)WorkingSet<TV>.Lane(&found->Point, plane)
            : null;
    }

    /// <summary>By how much a pair was violated at the last scan.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double Violation(int plane, int point)
    {
        double violation = _x.Distances[point] - _x.Distances[plane];
        for (int c = 0; c < _m; c++)
            violation += Slope(plane, c) * (InBatch(plane, c) - InBatch(point, c));
        return violation;
    }

    /// <summary>A slope w at the last scan.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Slope(int plane, int column) => WorkingSet<TV>.Lane(_slopes + plane / TV.Count * _m + column, plane);

    [MethodImpl(AggressiveInlining)]
    private ref double InBatch(int point, int column) =>
        ref _batches[(point / Batch * (_m + 1) + column) * Batch + point % Batch];

    [MethodImpl(AggressiveOptimization)]
    private void Describe(int j)
    {
        var slopes = _problem.SlopesOf(j);
        for (int c = 0; c < _m; c++)
        {
            int at = j / TV.Count * _m + c;
            WorkingSet<TV>.Lane(_own + at, j) = InBatch(j, c) = _problem.Points[j * _m + c];
            for (int b = 0; b < _m; b++)
                WorkingSet<TV>.Lane(_frames + at * _m + b, j) = b == 0 ? slopes.Centre[c] : slopes.Basis[b - 1][c];
        }
    }

    private void ScanPart(int part)
    {
        TV* exclusions = _exclusions + 2L * part * _points;
        for (int couple = part * _couples / _parts; couple < (part + 1) * _couples / _parts; couple++)
        {
            int s = 2 * couple;
            Mark(s, exclusions, Excluded);
            Mark(s + 1, exclusions + _points, Excluded);
            Screen(s, Open(s), Open(s + 1), exclusions);
            Mark(s, exclusions, 0);
            Mark(s + 1, exclusions + _points, 0);
        }
    }

    /// <summary>
    /// Works out a slice's slopes, and returns the level of <c>w'xᵢ − εᵢ</c> above which no point violates its planes.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private TV Open(int s)
    {
        if (s == _set.SliceCount)
            return TV.All(Excluded);
        _found[s] = default;
        TV distance = ((TV*)_x.Distances)[s];
        TV level = default(TV) - distance;
        TV steepness = default;
        for (int c = 0; c < _m; c++)
        {
            TV* frame = _frames + (s * _m + c) * _m;
            TV slope = frame[0];
            for (int b = 1; b < _m; b++)
                slope = TV.MultiplyAdd(frame[b], _x.Slopes[s * (_m - 1) + b - 1], slope);
            _slopes[s * _m + c] = slope;
            level = TV.MultiplyAdd(slope, _own[s * _m + c], level);
            steepness += TV.Abs(slope);
        }
        level += TV.All(Rounding) * (TV.Abs(distance) + steepness * TV.All(_extent));
        return TV.IfGreater(steepness, default, level, TV.All(Excluded));
    }

    /// <summary>Sets the exclusion of every pair that a slice has in the working set.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Mark(int s, TV* exclusions, double value)
    {
        var slice = _set.Slices[s];
        int lanes = Math.Min(TV.Count, _set.Planes - s * TV.Count);
        for (int lane = 0; lane < lanes; lane++)
        {
            for (int slot = _set.FirstPair; slot < slice.Depth; slot++)
                ((double*)(exclusions + slice.Points[slot * TV.Count + lane]))[lane] = value;
        }
    }

    /// <summary>Passes over the batches that plainly violate no plane of two slices, as nearly all do.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Screen(int s, TV firstLevel, TV secondLevel, TV* exclusions)
    {
        for (int i = 0; (i = NextDoubt(s, i, &firstLevel, &secondLevel, out var doubted)) < _points; i += Batch)
        {
            if (doubted.First)
                Examine(s, i, exclusions);
            if (doubted.Second)
                Examine(s + 1, i, exclusions + _points);
        }
    }

    /// <summary>
    /// The next batch that may violate either slice. It makes no call, so its sums stay in registers.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private int NextDoubt(int s, int i, TV* firstLevel, TV* secondLevel, out (bool First, bool Second) doubted)
    {
        nint m = _m;
        TV* slopes = _slopes + s * m;
        TV* end = slopes + m;
        double* batch = _batches + i * (m + 1);
        for (int points = _points; i < points; i += Batch, batch += Batch)
        {
            TV a0 = default;
            TV a1 = default;
            TV a2 = default;
            TV a3 = default;
            TV b0 = default;
            TV b1 = default;
            TV b2 = default;
            TV b3 = default;
            for (TV* slope = slopes; slope < end; slope++, batch += Batch)
            {
                TV first = slope[0];
                TV second = slope[m];
                TV x = TV.All(batch[0]);
                a0 = TV.MultiplyAdd(first, x, a0);
                b0 = TV.MultiplyAdd(second, x, b0);
                x = TV.All(batch[1]);
                a1 = TV.MultiplyAdd(first, x, a1);
                b1 = TV.MultiplyAdd(second, x, b1);
                x = TV.All(batch[2]);
                a2 = TV.MultiplyAdd(first, x, a2);
                b2 = TV.MultiplyAdd(second, x, b2);
                x = TV.All(batch[3]);
                a3 = TV.MultiplyAdd(first, x, a3);
                b3 = TV.MultiplyAdd(second, x, b3);
            }
            TV e0 = TV.All(batch[0]);
            TV e1 = TV.All(batch[1]);
            TV e2 = TV.All(batch[2]);
            TV e3 = TV.All(batch[3]);
            bool inFirst = TV.AnyGreater(*firstLevel, TV.Min(TV.Min(a0 - e0, a1 - e1), TV.Min(a2 - e2, a3 - e3)));
            bool inSecond = TV.AnyGreater(*secondLevel, TV.Min(TV.Min(b0 - e0, b1 - e1), TV.Min(b2 - e2, b3 - e3)));
            if (inFirst | inSecond)
            {
                doubted = (inFirst, inSecond);
                return i;
            }
        }
        doubted = default;
        return i;
    }

    // Differences are taken before products: a slope may be huge exactly where two points nearly tie.
    [MethodImpl(AggressiveOptimization)]
    private void Examine(int s, int start, TV* exclusions)
    {
        nint m = _m;
        TV* slopes = _slopes + s * m;
        TV* own = _own + s * m;
        Findings* found = _found + s;
        for (int i = start; i < start + Batch && i < _set.Planes; i++)
        {
            double* point = _batches + start * (m + 1) + i - start;
            TV violation = TV.All(_x.Distances[i]) - ((TV*)_x.Distances)[s] + exclusions[i];
            TV squares = default;
            TV along = default;
            for (nint c = 0; c < m; c++)
            {
                TV difference = own[c] - TV.All(point[c * Batch]);
                violation = TV.MultiplyAdd(slopes[c], difference, violation);
                squares = TV.MultiplyAdd(difference, difference, squares);
                along = TV.MultiplyAdd(difference, TV.All(_along[c]), along);
            }
            TV strict = violation * TV.All(_strictness[i]);
            strict = TV.IfGreater(strict, TV.All(Negligible), strict, default);
            TV sharpness = strict / TV.Max(squares - along * along, TV.All(LeastSquaredDistance));
            found->Worst = TV.Max(found->Worst, strict);
            if (TV.AnyGreater(sharpness, found->Second.Sharpness))
                found->Rank(sharpness, TV.All(i));
        }
    }

    /// <summary>
    /// A violated pair of each plane of a slice. Points are held as doubles, to be selected in the same lanes.
    /// </summary>
    private struct Finding
    {
        public TV Sharpness;
        public TV Point;
    }

    private struct Findings
    {
        public Finding First;
        public Finding Second;
        public TV Worst;

        [MethodImpl(AggressiveInlining)]
        public void Rank(TV sharpness, TV point)
        {
            TV runnerUp = TV.IfGreater(sharpness, Second.Sharpness, point, Second.Point);
            Second.Point = TV.IfGreater(sharpness, First.Sharpness, First.Point, runnerUp);
            Second.Sharpness = TV.Max(Second.Sharpness, TV.Min(sharpness, First.Sharpness));
            First.Point = TV.IfGreater(sharpness, First.Sharpness, point, First.Point);
            First.Sharpness = TV.Max(First.Sharpness, sharpness);
        }
    }
}
