using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.Cholesky;

/// <summary>
/// A symmetric matrix given as a sum of small dense ones, one a node: clique j joins node j to the points that plane j
/// is constrained by.
/// </summary>
/// <remarks>Unsafe: <see cref="Start"/> rises from 0 to at most what was reserved, and every member is less than <see
/// cref="Count"/>.</remarks>
internal sealed unsafe class Cliques(int count, Arena arena)
{
    private int* _members;
    private int* _rows;
    private int* _holders;

    /// <summary>The number of cliques, which is also the order of the matrix.</summary>
    public int Count { get; } = count;

    /// <summary>Where each clique starts among <see cref="Members"/>, and last their number.</summary>
    public int* Start { get; } = arena.Take<int>(count + 1);

    public int* Members => _members;

    /// <summary>Each member's row in its clique's triangle, rising. A row that no member has is left out.</summary>
    public int* Rows => _rows;

    /// <summary>Each clique's packed lower triangle, row by row, its entries one register apart.</summary>
    public double** Values { get; } = (double**)arena.Take<nint>(count);

    /// <summary>
    /// With <see cref="Holders"/>, the cliques that hold each node. Valid after <see cref="Transpose"/>.
    /// </summary>
    public int* HolderStart { get; } = arena.Take<int>(count + 2);

    public int* Holders => _holders;

    public void Reserve(int members)
    {
        arena.Reserve(ref _members, members);
        arena.Reserve(ref _rows, members);
    }

    /// <summary>Moves the cliques together, after each was listed from its start to its entry among the ends.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void CloseUp(int* ends)
    {
        int to = 0;
        for (int clique = 0; clique < Count; clique++)
        {
            int from = Start[clique];
            Start[clique] = to;
            for (; from < ends[clique]; from++, to++)
            {
                _members[to] = _members[from];
                _rows[to] = _rows[from];
            }
        }
        Start[Count] = to;
    }

    /// <summary>The sum of a clique's members, which nearly always changes when they do.</summary>
    [MethodImpl(AggressiveInlining)]
    public int SumOf(int clique)
    {
        int sum = 0;
        for (int at = Start[clique]; at < Start[clique + 1]; at++)
            sum += _members[at];
        return sum;
    }

    [MethodImpl(AggressiveOptimization)]
    public void Transpose()
    {
        arena.Reserve(ref _holders, Start[Count]);
        new Span<int>(HolderStart, Count + 2).Clear();

        // A counting sort. Counts stand two places on, so that the cursors of the last pass end as the starts.
        for (int at = 0; at < Start[Count]; at++)
            HolderStart[_members[at] + 2]++;
        for (int node = 0; node < Count; node++)
            HolderStart[node + 2] += HolderStart[node + 1];
        for (int clique = 0; clique < Count; clique++)
        {
            for (int at = Start[clique]; at < Start[clique + 1]; at++)
                _holders[HolderStart[_members[at] + 1]++] = clique;
        }
    }
}
