using System.Numerics.Tensors;
using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>
/// The constraints that the interior point method sees. Planes are taken a register at a time (a slice), one plane a
/// lane, so all the small dense algebra of a plane is vectorised whatever the number of variables. A slice's rows are
/// the slope constraints, then the origin's equality if there is one, then each plane's pairs. A loss's own
/// inequalities, if it has any, are the rows of one more slice.
/// </summary>
/// <remarks>
/// Unsafe: a slice's block holds <c>Capacity</c> rows of <see cref="Stride"/> bytes, then as many registers of points
/// and of births, and <c>Depth ≤ Capacity</c>. Every point is at most <see cref="Padded"/>; an unused lane names its
/// own plane. Adding a pair may move the slice, so no pointer to a row is kept across <see cref="AddPair"/>.
/// </remarks>
internal sealed unsafe class WorkingSet<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>Room for the usual dozen pairs and for those on their way out, so that few slices ever grow.</summary>
    private const int FirstRoom = 20;

    /// <summary>One for each side of the frontier.</summary>
    private const int LossRowsPerPoint = 2;

    private readonly ShapeProblem _problem;
    private readonly Arena _arena;
    private readonly double[] _difference;
    private readonly int* _pairs;

    public WorkingSet(ShapeProblem problem, Arena arena)
    {
        _problem = problem;
        _arena = arena;
        _difference = new double[problem.Dimension];
        Planes = problem.Count;
        Effort = Effort.For(problem);
        Unknowns = problem.Dimension - 1;
        SliceCount = (Planes + TV.Count - 1) / TV.Count;
        ConeRows = problem.SlopeSets[0].Cone.Length;
        FirstPair = ConeRows + (problem.Origin is null ? 0 : 1);
        Stride = sizeof(Row<TV>) + Unknowns * sizeof(TV);
        Slices = arena.Take<Slice>(SliceCount + 1);
        _pairs = arena.Take<int>(Padded);
        for (int s = 0; s < SliceCount; s++)
        {
            Grow(s, FirstPair + FirstRoom + 2 * Unknowns);
            Slices[s].Depth = FirstPair;
        }
    }

    public Effort Effort { get; }

    /// <inheritdoc cref="StepStrategy.Relaxation"/>
    public double Relaxation { get; init; }

    public int Planes { get; }

    /// <summary>The reduced slopes of one plane.</summary>
    public int Unknowns { get; }

    public int SliceCount { get; }

    /// <summary>
    /// The planes rounded up to whole slices. Index <c>Padded</c> is the origin, whose ε is always 0.
    /// </summary>
    public int Padded => SliceCount * TV.Count;

    /// <summary>The slots that constrain slopes alone.</summary>
    public int ConeRows { get; }

    public int FirstPair { get; }

    /// <summary>The bytes from one row of a slice to the next.</summary>
    public int Stride { get; }

    public Slice* Slices { get; }

    public int PairCount => TensorPrimitives.Sum(new ReadOnlySpan<int>(_pairs, Planes));

    public int Inequalities => PairCount + (ConeRows + (HasLossRows ? LossRowsPerPoint : 0)) * Planes;

    public int ContextColumns => _problem.Context.Length;

    /// <summary>The slice of the loss's own rows, which follows the planes'.</summary>
    public int LossSlice => SliceCount;

    private bool HasLossRows => Slices[LossSlice].Depth > 0;

    [MethodImpl(AggressiveInlining)]
    public static TV* Coefficients(Row<TV>* row) => (TV*)(row + 1);

    [MethodImpl(AggressiveInlining)]
    public static ref double Lane(TV* register, int plane) => ref ((double*)register)[(uint)plane % (uint)TV.Count];

    /// <summary>A plane's entry in an array that has a register for each unknown of each slice.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref double SlopeOf(TV* slopes, int plane, int unknown) =>
        ref Lane(slopes + plane / TV.Count * Unknowns + unknown, plane);

    [MethodImpl(AggressiveInlining)]
    public bool IsEquality(int slot) => slot == ConeRows && slot < FirstPair;

    [MethodImpl(AggressiveInlining)]
    public Row<TV>* Next(Row<TV>* row) => (Row<TV>*)((byte*)row + Stride);

    [MethodImpl(AggressiveInlining)]
    public Row<TV>* RowOf(int plane, int slot) =>
        (Row<TV>*)((byte*)Slices[(uint)plane / (uint)TV.Count].Rows + (nint)slot * Stride);

    [MethodImpl(AggressiveInlining)]
    public ref int PointOf(int plane, int slot) =>
        ref Slices[(uint)plane / (uint)TV.Count].Points[slot * TV.Count + (uint)plane % (uint)TV.Count];

    /// <summary>The iteration in which a pair came in.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref int BirthOf(int plane, int slot) =>
        ref Slices[(uint)plane / (uint)TV.Count].Births[slot * TV.Count + (uint)plane % (uint)TV.Count];

    /// <summary>A slice's first plane, and one past its last. The last slice may have lanes to spare.</summary>
    [MethodImpl(AggressiveInlining)]
    public (int First, int End) PlanesOf(int slice) => (slice * TV.Count, Math.Min(Planes, (slice + 1) * TV.Count));

    /// <summary>One past the plane's last slot.</summary>
    [MethodImpl(AggressiveInlining)]
    public int End(int plane) => FirstPair + _pairs[plane];

    [MethodImpl(AggressiveInlining)]
    public Row<TV>* LossRowOf(int point, int side) => RowOf(Padded, LossRowsPerPoint * (point / TV.Count) + side);

    [MethodImpl(AggressiveInlining)]
    public RowStack<TV> CoefficientsOf(int slice) =>
        new(Coefficients(Slices[slice].Rows), Stride / sizeof(TV), Slices[slice].Depth);

    /// <summary>
    /// Adds the value of each row that involves ε to its point, and returns their sum for each plane.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public TV ScatterAdd(int slice, TV* byRow, double* byPoint) =>
        Lanes.ScatterAdd(
            byRow + ConeRows,
            Slices[slice].Depth - ConeRows,
            Slices[slice].Points + ConeRows * TV.Count,
            byPoint
        );

    [MethodImpl(AggressiveOptimization)]
    public int[] PointsOf(int plane)
    {
        var points = new int[_pairs[plane]];
        for (int pair = 0; pair < points.Length; pair++)
            points[pair] = PointOf(plane, FirstPair + pair);
        return points;
    }

    public void AddLossRows()
    {
        Grow(LossSlice, LossRowsPerPoint * SliceCount);
        Slices[LossSlice].Depth = Slices[LossSlice].Capacity;
    }

    /// <summary>Writes the constraint <c>w'normal + εⱼ − εᵢ ≥ 0</c> into a slot.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Write(int plane, int slot, int point, ReadOnlySpan<double> normal, double slack, double dual)
    {
        var slopes = _problem.SlopesOf(plane);
        Row<TV>* row = RowOf(plane, slot);
        Lane(&row->Slack, plane) = slack;
        Lane(&row->Dual, plane) = dual;
        for (int c = 0; c < Unknowns; c++)
            Lane(Coefficients(row) + c, plane) = Vectors.Dot(slopes.Basis[c], normal);
        Lane(&row->Offset, plane) = Vectors.Dot(slopes.Centre, normal) + (slot >= FirstPair ? Relaxation : 0);
        PointOf(plane, slot) = point;
    }

    [MethodImpl(AggressiveOptimization)]
    public void AddPair(int plane, int point, double slack, double dual, int iteration)
    {
        int s = plane / TV.Count;
        int slot = End(plane);

        if (slot == Slices[s].Capacity)
            Grow(s, 2 * slot);
        int m = _difference.Length;
        for (int c = 0; c < m; c++)
            _difference[c] = _problem.Points[point * m + c] - _problem.Points[plane * m + c];
        Write(plane, slot, point, _difference, slack, dual);
        BirthOf(plane, slot) = iteration;
        _pairs[plane]++;
        Slices[s].Depth = Math.Max(Slices[s].Depth, slot + 1);
    }

    /// <summary>Removes a pair by moving the plane's last pair into its slot. It touches no other slice.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void RemovePair(int plane, int slot)
    {
        int last = End(plane) - 1;
        int s = plane / TV.Count;
        Row<TV>* to = RowOf(plane, slot);
        Row<TV>* from = RowOf(plane, last);
        Lane(&to->Offset, plane) = Lane(&from->Offset, plane);
        Lane(&to->Slack, plane) = Lane(&from->Slack, plane);
        Lane(&to->Dual, plane) = Lane(&from->Dual, plane);
        for (int c = 0; c < Unknowns; c++)
        {
            Lane(Coefficients(to) + c, plane) = Lane(Coefficients(from) + c, plane);
            Lane(Coefficients(from) + c, plane) = 0;
        }
        PointOf(plane, slot) = PointOf(plane, last);
        BirthOf(plane, slot) = BirthOf(plane, last);

        // The lane that is left behind reads 1 ≥ 0 and has no multiplier.
        Lane(&from->Offset, plane) = 1;
        Lane(&from->Slack, plane) = 1;
        Lane(&from->Dual, plane) = 0;
        PointOf(plane, last) = plane;
        _pairs[plane]--;
        int deepest = 0;
        for (int lane = 0; lane < TV.Count; lane++)
            deepest = Math.Max(deepest, _pairs[s * TV.Count + lane]);
        Slices[s].Depth = FirstPair + deepest;
    }

    private void Grow(int s, int capacity)
    {
        Slice old = Slices[s];
        byte* block = _arena.Take<byte>((long)capacity * (Stride + 2 * TV.Count * sizeof(int)));
        ref Slice slice = ref Slices[s];
        slice.Rows = (Row<TV>*)block;
        slice.Points = (int*)(block + (long)capacity * Stride);
        slice.Births = slice.Points + capacity * TV.Count;
        slice.Capacity = capacity;
        Buffer.MemoryCopy(old.Rows, slice.Rows, long.MaxValue, (long)old.Capacity * Stride);
        Buffer.MemoryCopy(old.Points, slice.Points, long.MaxValue, old.Capacity * TV.Count * sizeof(int));
        Buffer.MemoryCopy(old.Births, slice.Births, long.MaxValue, old.Capacity * TV.Count * sizeof(int));
        _arena.Release(old.Rows);
        for (int slot = old.Capacity; slot < capacity; slot++)
        {
            Row<TV>* row = RowOf(s * TV.Count, slot);
            row->Offset = TV.All(1);
            row->Slack = TV.All(1);
            for (int plane = s * TV.Count; plane < (s + 1) * TV.Count; plane++)
                PointOf(plane, slot) = plane;
        }
    }

    internal struct Slice
    {
        public Row<TV>* Rows;
        public int* Points;
        public int* Births;
        public int Depth;
        public int Capacity;
    }
}
