using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.Cholesky;

/// <summary>
/// The elimination tree of an order, and the number of entries below each diagonal of the factor, in nearly linear
/// time (Gilbert, Ng and Peyton, 1994). A clique fills as a star from its first node does, so only stars are walked.
/// Columns are numbered by their place in the order.
/// </summary>
/// <remarks>Unsafe: every array has one entry a column, <see cref="Order"/> is a permutation, and the cliques have been
/// transposed.</remarks>
internal sealed unsafe class EliminationTree(Cliques cliques, Arena arena)
{
    public const int None = -1;
    private readonly int _n = cliques.Count;
    private readonly int* _place = arena.Take<int>(cliques.Count);
    private readonly int* _ancestor = arena.Take<int>(cliques.Count);
    private readonly int* _size = arena.Take<int>(cliques.Count);
    private readonly int* _scratch = arena.Take<int>(cliques.Count);
    private readonly int* _lastLeaf = arena.Take<int>(cliques.Count);
    private readonly int* _lastSeen = arena.Take<int>(cliques.Count);

    /// <summary>The node of each column.</summary>
    public int* Order { get; } = arena.Take<int>(cliques.Count);

    public int* Parent { get; } = arena.Take<int>(cliques.Count);

    public int* Below { get; } = arena.Take<int>(cliques.Count);

    /// <summary>Each clique's first column.</summary>
    public int* First { get; } = arena.Take<int>(cliques.Count);

    /// <summary>
    /// Rearranges <see cref="Order"/> so that subtrees are contiguous, and returns the factorisation's flops.
    /// </summary>
    public double Analyse()
    {
        Link();
        Renumber(Postorder());
        return Count();
    }

    /// <summary>Finds each column's parent by Liu's method, with path compression.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Link()
    {
        new Span<int>(First, _n).Fill(None);
        for (int column = 0; column < _n; column++)
        {
            Parent[column] = None;
            _ancestor[column] = None;
            for (int at = cliques.HolderStart[Order[column]]; at < cliques.HolderStart[Order[column] + 1]; at++)
            {
                int clique = cliques.Holders[at];
                if (First[clique] == None)
                    First[clique] = column;
                int below = First[clique];
                while (below != None && below != column)
                {
                    int above = _ancestor[below];
                    _ancestor[below] = column;
                    if (above == None)
                        Parent[below] = column;
                    below = above;
                }
            }
        }
    }

    /// <summary>Returns each column's number in an order that has every subtree just before its root.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int* Postorder()
    {
        CountSubtrees();
        int* numbers = _lastLeaf;
        int* end = _ancestor;
        int rootEnd = _n;
        for (int column = _n - 1; column >= 0; column--)
        {
            ref int free = ref Parent[column] == None ? ref rootEnd : ref end[Parent[column]];
            end[column] = free - 1;
            numbers[column] = free - 1;
            free -= _size[column];
        }
        return numbers;
    }

    /// <summary>A clique's columns lie on one path to the root, so its first is still its first.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Renumber(int* numbers)
    {
        for (int column = 0; column < _n; column++)
        {
            _place[Order[column]] = numbers[column];
            _scratch[numbers[column]] = Parent[column] == None ? None : numbers[Parent[column]];
        }
        for (int at = 0; at < _n; at++)
        {
            Order[_place[at]] = at;
            Parent[at] = _scratch[at];
            First[at] = numbers[First[at]];
        }
    }

    private void CountSubtrees()
    {
        new Span<int>(_size, _n).Fill(1);
        for (int column = 0; column < _n; column++)
        {
            if (Parent[column] != None)
                _size[Parent[column]] += _size[column];
        }
    }

    /// <summary>
    /// A row of the factor is a subtree. Putting +1 on its leaves and −1 on its root and on the meeting points of
    /// consecutive leaves makes the sum under any column 1 if the row is in that column, and 0 if not.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private double Count()
    {
        CountSubtrees();
        for (int column = 0; column < _n; column++)
        {
            Below[column] = 0;
            _ancestor[column] = column;
            _lastLeaf[column] = None;
            _lastSeen[column] = None;
        }
        for (int column = 0; column < _n; column++)
        {
            for (int at = cliques.HolderStart[Order[column]]; at < cliques.HolderStart[Order[column] + 1]; at++)
            {
                int clique = cliques.Holders[at];
                if (First[clique] != column)
                    continue;
                for (int member = cliques.Start[clique]; member < cliques.Start[clique + 1]; member++)
                {
                    int row = _place[cliques.Members[member]];
                    if (row == column)
                        continue;
                    if (_lastSeen[row] <= column - _size[column])
                    {
                        Below[column]++;
                        Below[_lastLeaf[row] == None ? row : Root(_lastLeaf[row])]--;
                        _lastLeaf[row] = column;
                    }
                    _lastSeen[row] = column;
                }
            }
            if (Parent[column] != None)
                _ancestor[column] = Parent[column];
        }
        double flops = 0;
        for (int column = 0; column < _n; column++)
        {
            flops += (double)Below[column] * Below[column];
            if (Parent[column] != None)
                Below[Parent[column]] += Below[column];
        }
        return flops;
    }

    private int Root(int column)
    {
        while (_ancestor[column] != column)
        {
            _ancestor[column] = _ancestor[_ancestor[column]];
            column = _ancestor[column];
        }
        return column;
    }
}
