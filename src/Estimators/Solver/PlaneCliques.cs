using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.Cholesky;

namespace Sddf.Estimators.Solver;

/// <summary>
/// Where each plane's part of the Newton matrix is kept, and which of its points count. Most pairs end far from
/// binding. Leaving such a point's row and column out keeps the clique positive, and saves a third of the flops.
/// </summary>
/// <remarks>
/// Unsafe: <see cref="Reserve"/> makes room for a triangle of each slice's depth, so it must follow every change to the
/// working set. Curvatures and yardsticks have one entry a point.
/// </remarks>
internal sealed unsafe class PlaneCliques<TV>(WorkingSet<TV> set, double* curvatures, double* yardsticks, Arena arena)
    where TV : unmanaged, ILanes<TV>
{
    private TV* _values;

    public Cliques Cliques { get; } = new(set.Planes, arena);

    /// <summary>A slice's packed lower triangle: its planes' own points first, and then their pairs'.</summary>
    public TV* TriangleOf(int slice) => (TV*)Cliques.Values[slice * TV.Count];

    [MethodImpl(AggressiveOptimization)]
    public void Reserve()
    {
        long length = 0;
        for (int s = 0; s < set.SliceCount; s++)
            length += LengthOf(s);
        arena.Reserve(ref _values, length);
        Cliques.Reserve(set.PairCount + set.Planes);

        TV* triangle = _values;
        for (int plane = 0; plane < set.Planes; plane++)
        {
            if (plane > 0 && plane % TV.Count == 0)
                triangle += LengthOf(plane / TV.Count - 1);
            Cliques.Values[plane] = (double*)triangle + plane % TV.Count;
        }
    }

    /// <summary>Call after the triangles have been filled.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void ListMembers(double faint)
    {
        int* members = Cliques.Members;
        int* rows = Cliques.Rows;
        int at = 0;
        for (int plane = 0; plane < set.Planes; plane++)
        {
            members[at] = plane;
            rows[at++] = 0;
            int pairs = set.End(plane) - set.FirstPair;
            for (int row = 1; row <= pairs; row++)
            {
                int point = set.PointOf(plane, set.FirstPair + row - 1);
                double diagonal = Cliques.Values[plane][(Front.Triangle(row) + row) * TV.Count];

                // At a kink the curvature is all but infinite, and would make every pair look faint.
                double curvature = Math.Min(curvatures[point], 1 / (yardsticks[point] * yardsticks[point]));
                members[at] = point;
                rows[at] = row;
                at += diagonal <= faint * curvature ? 0 : 1;
            }
            Cliques.Start[plane + 1] = at;
        }
    }

    private long LengthOf(int slice) => Front.Triangle(set.Slices[slice].Depth - set.FirstPair + 1);
}
