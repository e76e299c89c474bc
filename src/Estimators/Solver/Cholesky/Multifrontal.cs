using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.Cholesky;

/// <summary>
/// The multifrontal Cholesky factorisation of a sum of cliques. Threads take a branch each, and then share each front
/// of the trunk.
/// </summary>
/// <remarks>Unsafe: the branches list only fronts of the tree.</remarks>
internal sealed unsafe class Multifrontal<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly ThreadTeam _team;
    private readonly FrontTree _tree;
    private readonly Branches _branches;
    private readonly FrontStore<TV> _store;
    private readonly FrontWorker<TV>[] _workers;
    private readonly TreeSubstitution<TV> _substitution;
    private readonly Action<int> _factorBranch;

    public Multifrontal(Cliques cliques, Arena arena, ThreadTeam team)
    {
        _team = team;
        _tree = new FrontTree(cliques, TV.Count, arena);
        _branches = new Branches(_tree, cliques.Count, arena);
        _store = new FrontStore<TV>(_tree, _branches, arena);
        _workers = new FrontWorker<TV>[_branches.Trunk + 1];
        for (int branch = 0; branch <= _branches.Trunk; branch++)
            _workers[branch] = new(cliques, _tree, _store, arena, branch == _branches.Trunk ? team : ThreadTeam.Alone);
        _substitution = new TreeSubstitution<TV>(cliques.Count, _tree, _branches, _store, arena, team);

        // A helper's thread must not throw, and a branch is soon done.
        _factorBranch = branch => Factor(branch, CancellationToken.None);
    }

    /// <summary>Call after the cliques' members have changed.</summary>
    public void Analyse()
    {
        _tree.Analyse();
        _branches.Part();
        _store.Lay();
    }

    public void Factor(CancellationToken cancellation)
    {
        _team.Run(_branches.Count, _factorBranch, shared: true);
        Factor(_branches.Trunk, cancellation);
    }

    /// <summary>Replaces x, which has one entry a node, by the inverse of the matrix times it.</summary>
    public void Solve(Span<double> x) => _substitution.Solve(x);

    private void Factor(int branch, CancellationToken cancellation)
    {
        foreach (int f in _branches.FrontsOf(branch))
            _workers[branch].Factor(_tree.Fronts[f], cancellation);
    }
}
