using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.Cholesky;

/// <summary>
/// A fill-reducing order by approximate minimum degree (Amestoy, Davis and Duff, 1996). The matrix is already a union
/// of cliques, so the quotient graph needs no edges between nodes: a node knows only the cliques that hold it.
/// </summary>
/// <remarks>Unsafe: nodes are below n and cliques below 2n. A union has at most n members, and the pool is compacted
/// whenever it has less room than that. A node's holders never outgrow their first number.</remarks>
internal sealed unsafe class MinimumDegree(Cliques cliques, Arena arena)
{
    private const int None = -1;
    private readonly int _n = cliques.Count;

    // Cliques 0..n-1 are the matrix's own; eliminating node p makes clique n + p. A weight of zero marks the absorbed.
    private readonly int* _cliqueStart = arena.Take<int>(2 * cliques.Count);
    private readonly int* _cliqueLength = arena.Take<int>(2 * cliques.Count);
    private readonly int* _cliqueWeight = arena.Take<int>(2 * cliques.Count);
    private readonly int* _outside = arena.Take<int>(2 * cliques.Count);
    private readonly int* _cliqueMark = arena.Take<int>(2 * cliques.Count);

    // Nodes held by the same cliques merge: the survivor carries their weight and chains them through _twin.
    private readonly int* _weight = arena.Take<int>(cliques.Count);
    private readonly int* _twin = arena.Take<int>(cliques.Count);
    private readonly int* _lastTwin = arena.Take<int>(cliques.Count);
    private readonly int* _held = arena.Take<int>(cliques.Count);
    private readonly int* _mark = arena.Take<int>(cliques.Count);
    private readonly int* _hash = arena.Take<int>(cliques.Count);
    private readonly int* _hashHead = arena.Take<int>(cliques.Count);
    private readonly int* _degree = arena.Take<int>(cliques.Count);
    private readonly int* _head = arena.Take<int>(cliques.Count + 1);
    private readonly int* _next = arena.Take<int>(cliques.Count);
    private readonly int* _previous = arena.Take<int>(cliques.Count);
    private int* _pool;
    private int* _holders;
    private int _poolSize;
    private int _poolUsed;
    private int _stamp;
    private int _lowest;
    private int _placed;

    /// <summary>Writes the nodes in their order of elimination.</summary>
    public void Order(int* order)
    {
        Reset();
        while (_placed < _n)
        {
            while (_head[_lowest] == None)
                _lowest++;
            int pivot = _head[_lowest];
            Unlist(pivot);
            Place(pivot, order);
            int clique = Unite(pivot);
            MeasureOverlaps(clique);
            UpdateDegrees(clique, order);
            MergeTwins(clique);
            Relist(clique);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Reset()
    {
        int entries = cliques.Start[_n];

        // Three times the matrix is left over for unions, so that the pool is seldom compacted.
        _poolSize = 4 * entries + 2 * _n;
        arena.Reserve(ref _pool, _poolSize);
        arena.Reserve(ref _holders, entries);
        new Span<int>(cliques.Members, entries).CopyTo(new Span<int>(_pool, entries));
        new Span<int>(cliques.Holders, entries).CopyTo(new Span<int>(_holders, entries));
        new Span<int>(_head, _n + 1).Fill(None);
        new Span<int>(_cliqueMark, 2 * _n).Clear();
        new Span<int>(_cliqueLength, 2 * _n).Clear();
        _poolUsed = entries;
        _placed = 0;
        _lowest = 0;
        for (int i = 0; i < _n; i++)
        {
            _cliqueStart[i] = cliques.Start[i];
            _cliqueLength[i] = cliques.Start[i + 1] - cliques.Start[i];
            _cliqueWeight[i] = _cliqueLength[i];
            _held[i] = cliques.HolderStart[i + 1] - cliques.HolderStart[i];
            _weight[i] = 1;
            _lastTwin[i] = i;
            _twin[i] = None;
            _hashHead[i] = None;
            _mark[i] = None;
        }
        for (int i = 0; i < _n; i++)
        {
            int degree = -1;
            foreach (int clique in Holders(i))
            {
                foreach (int other in Members(clique))
                {
                    degree += _mark[other] != i ? 1 : 0;
                    _mark[other] = i;
                }
            }
            List(i, degree);
        }
        _stamp = _n;
    }

    private void Place(int node, int* order)
    {
        for (int twin = node; twin != None; twin = _twin[twin])
            order[_placed++] = twin;
        _weight[node] = 0;
    }

    /// <summary>Replaces the pivot's cliques by their union.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int Unite(int pivot)
    {
        if (_poolUsed + _n > _poolSize)
            Compact();
        int start = _poolUsed;
        int stamp = ++_stamp;
        foreach (int clique in Holders(pivot))
        {
            foreach (int node in Members(clique))
            {
                if (_weight[node] == 0 || _mark[node] == stamp)
                    continue;
                _mark[node] = stamp;
                _pool[_poolUsed++] = node;
                Unlist(node);
            }
            Absorb(clique);
        }
        _cliqueStart[_n + pivot] = start;
        _cliqueLength[_n + pivot] = _poolUsed - start;
        return _n + pivot;
    }

    /// <summary>Finds, for each clique that touches the new one, how much of it lies outside.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void MeasureOverlaps(int united)
    {
        int stamp = ++_stamp;
        int* marks = _cliqueMark;
        int* weights = _cliqueWeight;
        int* outside = _outside;
        foreach (int node in Members(united))
        {
            int weight = _weight[node];
            foreach (int clique in Holders(node))
            {
                // A mask instead of a branch: whether a clique has been met cannot be foretold.
                int ifUnmet = (marks[clique] - stamp) >> 31;
                outside[clique] += (ifUnmet & (weights[clique] - outside[clique])) - weight;
                marks[clique] = stamp;
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void UpdateDegrees(int united, int* order)
    {
        int* outside = _outside;
        int* weights = _cliqueWeight;
        int* lengths = _cliqueLength;
        foreach (int node in Members(united))
        {
            var holders = Holders(node);
            int kept = 0;
            int degree = 0;
            uint hash = 0;
            foreach (int clique in holders)
            {
                // A clique with nothing outside is absorbed. Masks again.
                int ifKept = -outside[clique] >> 31;
                weights[clique] &= ifKept;
                lengths[clique] &= ifKept;
                degree += outside[clique] & ifKept;
                hash += (uint)(clique & ifKept);
                holders[kept] = clique;
                kept -= ifKept;
            }
            if (kept == 0)
            {
                Place(node, order);
                continue;
            }
            // There is room, because at least one of the node's cliques went into the union.
            holders[kept] = united;
            _held[node] = kept + 1;
            _degree[node] = Math.Min(_degree[node], degree);
            _hash[node] = (int)(hash % (uint)_n);
            _next[node] = _hashHead[_hash[node]];
            _hashHead[_hash[node]] = node;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void MergeTwins(int united)
    {
        foreach (int member in Members(united))
        {
            if (_weight[member] == 0)
                continue;
            for (int node = _hashHead[_hash[member]]; node != None; node = _next[node])
            {
                for (int other = _next[node]; other != None && _weight[node] > 0; other = _next[other])
                {
                    // Lists start sorted and all grow at the end, so equal sets are equal sequences.
                    if (_weight[other] == 0 || !Holders(node).SequenceEqual(Holders(other)))
                        continue;
                    _weight[node] += _weight[other];
                    _weight[other] = 0;
                    _twin[_lastTwin[node]] = other;
                    _lastTwin[node] = _lastTwin[other];
                }
            }
            _hashHead[_hash[member]] = None;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Relist(int united)
    {
        var members = Members(united);
        int kept = 0;
        int weight = 0;
        foreach (int node in members)
        {
            if (_weight[node] == 0)
                continue;
            members[kept++] = node;
            weight += _weight[node];
        }
        _cliqueLength[united] = kept;
        _cliqueWeight[united] = weight;
        foreach (int node in members[..kept])
            List(node, Math.Min(_degree[node] + weight, _n - _placed) - _weight[node]);
    }

    /// <summary>
    /// The live cliques never hold more entries than the matrix began with, so this always makes room.
    /// </summary>
    private void Compact()
    {
        int* packed = arena.Take<int>(_poolUsed);
        int used = 0;
        for (int clique = 0; clique < 2 * _n; clique++)
        {
            Members(clique).CopyTo(new Span<int>(packed + used, _cliqueLength[clique]));
            _cliqueStart[clique] = used;
            used += _cliqueLength[clique];
        }
        new Span<int>(packed, used).CopyTo(new Span<int>(_pool, used));
        _poolUsed = used;
        arena.Release(packed);
    }

    [MethodImpl(AggressiveInlining)]
    private void Absorb(int clique)
    {
        _cliqueWeight[clique] = 0;
        _cliqueLength[clique] = 0;
    }

    [MethodImpl(AggressiveInlining)]
    private Span<int> Members(int clique) => new(_pool + _cliqueStart[clique], _cliqueLength[clique]);

    [MethodImpl(AggressiveInlining)]
    private Span<int> Holders(int node) => new(_holders + cliques.HolderStart[node], _held[node]);

    [MethodImpl(AggressiveInlining)]
    private void List(int node, int degree)
    {
        _degree[node] = degree;
        _previous[node] = None;
        _next[node] = _head[degree];
        if (_head[degree] != None)
            _previous[_head[degree]] = node;
        _head[degree] = node;
        _lowest = Math.Min(_lowest, degree);
    }

    [MethodImpl(AggressiveInlining)]
    private void Unlist(int node)
    {
        if (_next[node] != None)
            _previous[_next[node]] = _previous[node];
        if (_previous[node] != None)
            _next[_previous[node]] = _next[node];
        else
            _head[_degree[node]] = _next[node];
    }
}
