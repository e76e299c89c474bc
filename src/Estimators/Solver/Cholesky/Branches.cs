using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.Cholesky;

/// <summary>
/// Parts the fronts into branches, which are sets of whole subtrees that threads can work on apart, and the trunk that
/// is left above them. The parting goes by the tree alone, so the bytes do not depend on the number of threads.
/// </summary>
/// <remarks>Unsafe: each array has an entry for every node, and there are never more fronts than nodes.</remarks>
internal sealed unsafe class Branches(FrontTree tree, int nodes, Arena arena)
{
    /// <summary>A smaller matrix is solved before a second thread would have joined in.</summary>
    private const int NodesWorthSharing = 1000;

    /// <summary>Enough to keep a few threads busy. With more, the trunk would grow as much as they gain.</summary>
    private const int MostBranches = 4;

    /// <summary>Visiting a front takes about as long as this many of its entries.</summary>
    private const int EntriesPerVisit = 100;

    private readonly long* _subtreeWork = arena.Take<long>(nodes);
    private readonly int* _fronts = arena.Take<int>(nodes);
    private readonly int[] _starts = new int[MostBranches + 3];

    public int Count { get; } = nodes > NodesWorthSharing ? MostBranches : 0;

    /// <summary>The trunk's number, which follows the branches'.</summary>
    public int Trunk => Count;

    /// <summary>The fronts of a branch or of the trunk, children before parents.</summary>
    public ReadOnlySpan<int> FrontsOf(int branch) =>
        new(_fronts + _starts[branch], _starts[branch + 1] - _starts[branch]);

    /// <summary>Call after the tree has changed.</summary>
    public void Part()
    {
        long mostWork = Count == 0 ? 0 : WeighSubtrees() / Count;
        Assign(mostWork);
        Sort();
    }

    private static long WorkOf(in Front front) =>
        EntriesPerVisit + (long)front.Pivots * (front.Pivots / 2 + front.Border);

    /// <summary>Returns the work of all fronts.</summary>
    [MethodImpl(AggressiveOptimization)]
    private long WeighSubtrees()
    {
        long total = 0;
        new Span<long>(_subtreeWork, tree.Count).Clear();
        for (int f = 0; f < tree.Count; f++)
        {
            ref Front front = ref tree.Fronts[f];
            total += WorkOf(front);
            _subtreeWork[f] += WorkOf(front);
            if (front.Parent != EliminationTree.None)
                _subtreeWork[front.Parent] += _subtreeWork[f];
        }
        return total;
    }

    /// <summary>
    /// Gives each greatest subtree that is light enough to the branch that has the least work so far.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Assign(long mostWork)
    {
        Span<long> loads = stackalloc long[Count];
        for (int f = tree.Count - 1; f >= 0; f--)
        {
            ref Front front = ref tree.Fronts[f];
            front.Branch = front.Parent == EliminationTree.None ? Trunk : tree.Fronts[front.Parent].Branch;
            if (front.Branch != Trunk || _subtreeWork[f] >= mostWork)
                continue;
            front.Branch = 0;
            for (int branch = 1; branch < Count; branch++)
                front.Branch = loads[branch] < loads[front.Branch] ? branch : front.Branch;
            loads[front.Branch] += _subtreeWork[f];
        }
    }

    /// <summary>
    /// A counting sort. Counts stand two places on, so that the last pass's cursors end as the starts.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Sort()
    {
        Array.Clear(_starts);
        for (int f = 0; f < tree.Count; f++)
            _starts[tree.Fronts[f].Branch + 2]++;
        for (int branch = 0; branch <= Trunk; branch++)
            _starts[branch + 2] += _starts[branch + 1];
        for (int f = 0; f < tree.Count; f++)
            _fronts[_starts[tree.Fronts[f].Branch + 1]++] = f;
    }
}
