using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.Cholesky;

/// <summary>Triangular solves with a whole factor: up the branches and the trunk, and down again.</summary>
/// <remarks>Unsafe: vectors have one entry a place, and a front's pivots are neighbouring places. Each branch has its
/// own scratch, as long as the largest front could be, and its own vector for what it takes from later
/// places.</remarks>
internal sealed unsafe class TreeSubstitution<TV>(
    int nodes,
    FrontTree tree,
    Branches branches,
    FrontStore<TV> store,
    Arena arena,
    ThreadTeam team
)
    where TV : unmanaged, ILanes<TV>
{
    private readonly double* _x = arena.Take<double>(nodes);
    private readonly double* _updates = arena.Take<double>((branches.Trunk + 1L) * nodes);
    private readonly TV* _sums = arena.Take<TV>((branches.Trunk + 1L) * (nodes + 1));
    private readonly TV* _scratch = arena.Take<TV>((branches.Trunk + 1L) * (nodes / TV.Count + 2));
    private Action<int>? _forward;
    private Action<int>? _backward;

    [MethodImpl(AggressiveOptimization)]
    public void Solve(Span<double> x)
    {
        for (int node = 0; node < x.Length; node++)
            _x[tree.PlaceOf[node]] = x[node];
        team.Run(branches.Count, _forward ??= Forward, shared: true);
        Forward(branches.Trunk);
        Backward(branches.Trunk);
        team.Run(branches.Count, _backward ??= Backward, shared: true);
        for (int node = 0; node < x.Length; node++)
            x[node] = _x[tree.PlaceOf[node]];
    }

    private double* ScratchOf(int branch) => (double*)(_scratch + branch * (nodes / TV.Count + 2L));

    [MethodImpl(AggressiveOptimization)]
    private void Forward(int branch)
    {
        double* part = ScratchOf(branch);
        double* updates = _updates + (long)branch * nodes;
        double* firstUpdates = branch == branches.Trunk ? _updates : updates;
        foreach (int f in branches.FrontsOf(branch))
        {
            ref Front front = ref tree.Fronts[f];
            int* places = tree.Nodes + front.Nodes;
            double* pivots = _x + places[0];
            for (int tile = 0; tile < front.Tiles; tile++)
                ((TV*)part)[tile] = default;
            for (int at = 0; at < front.Pivots; at++)
            {
                double value = pivots[at];
                for (double* each = firstUpdates + places[at]; each <= updates + places[at]; each += nodes)
                {
                    value += *each;
                    *each = 0;
                }
                part[at] = value;
            }

            Substitution<TV>.Forward(front, store.FactorOf(front), part);
            for (int at = 0; at < front.Pivots; at++)
                pivots[at] = part[at];
            double* border = part + front.PivotTiles * TV.Count;
            for (int at = 0; at < front.Border; at++)
                updates[places[front.Pivots + at]] += border[at];
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Backward(int branch)
    {
        double* part = ScratchOf(branch);
        var fronts = branches.FrontsOf(branch);
        for (int left = fronts.Length; left > 0; left--)
        {
            ref Front front = ref tree.Fronts[fronts[left - 1]];
            int* places = tree.Nodes + front.Nodes;
            double* pivots = _x + places[0];
            double* border = part + front.PivotTiles * TV.Count;

            // Only the last tile of each side has padding.
            ((TV*)part)[front.PivotTiles - 1] = default;
            ((TV*)part)[front.Tiles - 1] = default;
            for (int at = 0; at < front.Pivots; at++)
                part[at] = pivots[at];
            for (int at = 0; at < front.Border; at++)
                border[at] = _x[places[front.Pivots + at]];

            Substitution<TV>.Backward(front, store.FactorOf(front), part, _sums + branch * (nodes + 1L));
            for (int at = 0; at < front.Pivots; at++)
                pivots[at] = part[at];
        }
    }
}
