using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver;

/// <summary>
/// Looks at all n² pairs, without storing them, for each plane's two worst violations outside the working set.
/// A violation is multiplied by its point's strictness.
/// </summary>
/// <remarks>Unsafe: points are padded to whole batches, for which the distances' spare register leaves room. Each part
/// has its own exclusions and its own slices, so threads never write to the same place.</remarks>
internal sealed unsafe class PairScan<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>How many violated pairs are found for each plane.</summary>
    public const int Ranks = 2;

    /// <summary>The points scanned at once: four chains of multiplications hide their latency.</summary>
    public const int Batch = 4;

    /// <summary>Added to a pair's violation, this hides it without a branch.</summary>
    private const double Excluded = -1e300;

    /// <summary>A smaller scan ends before a second thread would have woken.</summary>
    private const int PlanesWorthSharing = 1000;
    private const int SharedParts = 8;

    private readonly ShapeProblem _problem;
    private readonly WorkingSet<TV> _set;
    private readonly double* _strictness;
    private readonly Crew _crew;
    private readonly Action<int> _scanPart;
    private readonly int _m;
    private readonly int _parts;
    private readonly int _points;

    // The points in batches, each batch column by column; the tail repeats the last point and is always excluded.
    private readonly double* _batches;
    private readonly TV* _own;

    // For each of a plane's slopes: its value at v = 0, and then its rate along each reduced slope.
    private readonly TV* _frames;
    private readonly TV* _slopes;
    private readonly TV* _exclusions;
    private readonly Finding* _found;
    private Unknowns<TV> _x;

    public PairScan(ShapeProblem problem, WorkingSet<TV> set, Yardsticks<TV> yardsticks, Arena arena, Crew crew)
    {
        _problem = problem;
        _set = set;
        _strictness = yardsticks.Strictness;
        _crew = crew;
        _scanPart = ScanPart;
        _m = problem.Dimension;
        _parts = set.Planes > PlanesWorthSharing ? SharedParts : 1;
        _points = (set.Planes + Batch - 1) / Batch * Batch;
        _batches = arena.Take<double>(_points * _m);
        _own = arena.Take<TV>(set.SliceCount * _m);
        _slopes = arena.Take<TV>(set.SliceCount * _m);
        _frames = arena.Take<TV>((long)set.SliceCount * _m * _m);
        _exclusions = arena.Take<TV>(_parts * _points);
        _found = arena.Take<Finding>(Ranks * set.SliceCount);
        for (int i = 0; i < _points; i++)
        {
            for (int c = 0; c < _m; c++)
                _batches[(i / Batch * _m + c) * Batch + i % Batch] = problem.Point(Math.Min(i, set.Planes - 1))[c];
            for (int part = 0; i >= set.Planes && part < _parts; part++)
                _exclusions[part * _points + i] = TV.All(Excluded);
        }
        for (int j = 0; j < set.Planes; j++)
            Describe(j);
    }

    /// <summary>Scans, and returns the worst violation found.</summary>
    public double Run(in Unknowns<TV> x)
    {
        _x = x;
        _crew.Run(_parts, _scanPart, shared: true);
        double worst = 0;
        for (int plane = 0; plane < _set.Planes; plane++)
            worst = Math.Max(worst, Found(plane, 0).Violation);
        return worst;
    }

    /// <summary>A plane's worst (rank 0) or second worst (rank 1) pair in the last scan.</summary>
    [MethodImpl(AggressiveInlining)]
    public (int Point, double Violation) Found(int plane, int rank)
    {
        Finding* found = _found + Ranks * (plane / TV.Count) + rank;
        return ((int)WorkingSet<TV>.Lane(&found->Point, plane), WorkingSet<TV>.Lane(&found->Violation, plane));
    }

    /// <summary>A slope w at the last scan.</summary>
    public double Slope(int plane, int column) => WorkingSet<TV>.Lane(_slopes + plane / TV.Count * _m + column, plane);

    [MethodImpl(AggressiveOptimization)]
    private void Describe(int j)
    {
        var slopes = _problem.SlopesOf(j);
        for (int c = 0; c < _m; c++)
        {
            int at = j / TV.Count * _m + c;
            WorkingSet<TV>.Lane(_own + at, j) = _problem.Points[j * _m + c];
            for (int b = 0; b < _m; b++)
                WorkingSet<TV>.Lane(_frames + at * _m + b, j) = b == 0 ? slopes.Centre[c] : slopes.Basis[b - 1][c];
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void ScanPart(int part)
    {
        TV* exclusions = _exclusions + part * _points;
        for (int s = part * _set.SliceCount / _parts; s < (part + 1) * _set.SliceCount / _parts; s++)
        {
            for (int c = 0; c < _m; c++)
            {
                TV* frame = _frames + (s * _m + c) * _m;
                TV slope = frame[0];
                for (int b = 1; b < _m; b++)
                    slope = TV.MultiplyAdd(frame[b], _x.Slopes[s * (_m - 1) + b - 1], slope);
                _slopes[s * _m + c] = slope;
            }
            Mark(s, exclusions, Excluded);
            ScanSlice(s, exclusions);
            Mark(s, exclusions, 0);
        }
    }

    /// <summary>Sets the exclusion of every pair that a slice has in the working set.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Mark(int s, TV* exclusions, double value)
    {
        var slice = _set.Slices[s];
        int lanes = Math.Min(TV.Count, _set.Planes - s * TV.Count);
        for (int slot = _set.FirstPair; slot < slice.Depth; slot++)
        {
            for (int lane = 0; lane < lanes; lane++)
                ((double*)(exclusions + slice.Points[slot * TV.Count + lane]))[lane] = value;
        }
    }

    // Differences are taken before products: a slope may be huge exactly where two points nearly tie.
    [MethodImpl(AggressiveOptimization)]
    private void ScanSlice(int s, TV* exclusions)
    {
        nint m = _m;
        TV* slopes = _slopes + s * m;
        TV* own = _own + s * m;
        double* distances = _x.Distances;
        double* strictness = _strictness;
        double* batch = _batches;
        TV distance = ((TV*)distances)[s];
        TV first = default;
        TV second = default;
        TV firstAt = default;
        TV secondAt = default;
        TV* four = stackalloc TV[Batch];
        for (int i = 0; i < _points; i += Batch)
        {
            TV a = exclusions[i] - distance;
            TV b = exclusions[i + 1] - distance;
            TV c = exclusions[i + 2] - distance;
            TV d = exclusions[i + 3] - distance;
            for (nint column = 0; column < m; column++, batch += Batch)
            {
                TV slope = slopes[column];
                TV at = own[column];
                a = TV.MultiplyAdd(slope, at - TV.All(batch[0]), a);
                b = TV.MultiplyAdd(slope, at - TV.All(batch[1]), b);
                c = TV.MultiplyAdd(slope, at - TV.All(batch[2]), c);
                d = TV.MultiplyAdd(slope, at - TV.All(batch[3]), d);
            }
            a = (a + TV.All(distances[i])) * TV.All(strictness[i]);
            b = (b + TV.All(distances[i + 1])) * TV.All(strictness[i + 1]);
            c = (c + TV.All(distances[i + 2])) * TV.All(strictness[i + 2]);
            d = (d + TV.All(distances[i + 3])) * TV.All(strictness[i + 3]);
            if (!TV.AnyGreater(TV.Max(TV.Max(a, b), TV.Max(c, d)), second))
                continue;
            four[0] = a;
            four[1] = b;
            four[2] = c;
            four[3] = d;
            for (int p = 0; p < Batch; p++)
            {
                TV violation = four[p];
                TV point = TV.All(i + p);
                secondAt = TV.IfGreater(violation, first, firstAt, TV.IfGreater(violation, second, point, secondAt));
                second = TV.Max(second, TV.Min(violation, first));
                firstAt = TV.IfGreater(violation, first, point, firstAt);
                first = TV.Max(first, violation);
            }
        }
        _found[Ranks * s] = new Finding { Violation = first, Point = firstAt };
        _found[Ranks * s + 1] = new Finding { Violation = second, Point = secondAt };
    }

    /// <summary>
    /// A violated pair of each plane of a slice. Points are held as doubles, to be selected in the same lanes.
    /// </summary>
    private struct Finding
    {
        public TV Violation;
        public TV Point;
    }
}
