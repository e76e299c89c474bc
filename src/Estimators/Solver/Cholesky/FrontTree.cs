using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.Cholesky;

/// <summary>
/// The symbolic factorisation: which fronts there are, and which nodes they hold. A node goes by its place in the
/// order of elimination.
/// </summary>
/// <remarks>Unsafe: there are never more fronts than nodes, and <see cref="Nodes"/> is reserved for the sum of the
/// fronts' pivots and borders before it is filled.</remarks>
internal sealed unsafe class FrontTree(Cliques cliques, int width, Arena arena)
{
    private const int None = EliminationTree.None;

    /// <summary>Up to this order one dense front is quicker than finding the sparsity.</summary>
    private const int DenseLimit = 400;

    /// <summary>Once this share of the cliques has changed, the old order would take many times the flops.</summary>
    private const double MostChanged = 0.15;

    /// <summary>Until then it is kept while the changes have raised its flops by less than this factor.</summary>
    private const double Drift = 1.15;

    /// <summary>
    /// And by less than a new order would cost, which is about this many for each member of a clique.
    /// </summary>
    private const double FlopsPerMemberOrdered = 1000;

    /// <summary>Moving one entry of a front takes about as long as this many flops in the kernel.</summary>
    private const double FlopsPerMove = 60;

    /// <summary>Opening and closing even the smallest front takes about as long as this many.</summary>
    private const double FlopsPerFront = 20_000;

    private readonly int _n = cliques.Count;
    private readonly MinimumDegree? _ordering = cliques.Count > DenseLimit ? new(cliques, arena) : null;
    private readonly EliminationTree? _tree = cliques.Count > DenseLimit ? new(cliques, arena) : null;
    private readonly int* _pivots = arena.Take<int>(cliques.Count);
    private readonly int* _frontOf = arena.Take<int>(cliques.Count);
    private readonly int* _listed = arena.Take<int>(cliques.Count);
    private readonly int* _mark = arena.Take<int>(cliques.Count);
    private readonly int* _columns = arena.Take<int>(cliques.Count);

    /// <summary>The sum of each clique's members: now, and when the order was found.</summary>
    private readonly int* _sums = arena.Take<int>(cliques.Count);
    private readonly int* _orderedSums = arena.Take<int>(cliques.Count);
    private int* _nodes;
    private double _freshFlops;

    /// <summary>The fronts, children before parents.</summary>
    public Front* Fronts { get; } = arena.Take<Front>(cliques.Count > DenseLimit ? cliques.Count : 1);

    public int Count { get; private set; }

    public int* Nodes => _nodes;

    /// <summary>Chains the cliques that are added into the same front.</summary>
    public int* NextClique { get; } = arena.Take<int>(cliques.Count);

    public int* PlaceOf { get; } = arena.Take<int>(cliques.Count);

    public void Analyse()
    {
        if (_tree is null || _ordering is null)
        {
            if (Count == 0)
                MakeOneFront();
            return;
        }
        cliques.Transpose();
        double mostFlops = Drift * _freshFlops + FlopsPerMemberOrdered * cliques.Start[_n];
        int changed = SumCliques();
        if (changed > MostChanged * _n || _freshFlops == 0 || _tree.Analyse() > mostFlops)
        {
            _ordering.Order(_tree.Order);
            _freshFlops = _tree.Analyse();
            new Span<int>(_sums, _n).CopyTo(new Span<int>(_orderedSums, _n));
        }
        Amalgamate(_tree);
        ListNodes(_tree);
    }

    /// <summary>Returns how many have changed since the order was found.</summary>
    [MethodImpl(AggressiveOptimization)]
    private int SumCliques()
    {
        int changed = 0;
        for (int clique = 0; clique < _n; clique++)
        {
            _sums[clique] = cliques.SumOf(clique);
            changed += _sums[clique] == _orderedSums[clique] ? 0 : 1;
        }
        return changed;
    }

    private void MakeOneFront()
    {
        arena.Reserve(ref _nodes, _n);
        for (int node = 0; node < _n; node++)
        {
            _nodes[node] = node;
            PlaceOf[node] = node;
            NextClique[node] = node + 1 < _n ? node + 1 : None;
        }
        Fronts[0] = new Front
        {
            Pivots = _n,
            Parent = None,
            FirstChild = None,
        };
        Count = 1;
    }

    /// <summary>
    /// Joins a column's front to its parent's wherever the explicit zeros cost less than passing a triangle up.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Amalgamate(EliminationTree tree)
    {
        new Span<int>(_pivots, _n).Fill(1);
        Count = 0;
        for (int column = 0; column < _n; column++)
        {
            int parent = tree.Parent[column];
            int own = _pivots[column];
            bool joins =
                parent != None
                && Cost(own + _pivots[parent], tree.Below[parent])
                    <= Cost(own, tree.Below[column]) + Cost(_pivots[parent], tree.Below[parent]);
            if (joins)
            {
                _pivots[parent] += own;
            }
            else
            {
                Fronts[Count] = new Front
                {
                    Pivots = own,
                    Border = tree.Below[column],
                    FirstChild = None,
                    FirstClique = None,
                };
            }
            _frontOf[column] = joins ? None : Count++;
        }
        LinkFronts(tree);
    }

    /// <summary>Gives each joined column its front, and each front its parent, children and depth.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void LinkFronts(EliminationTree tree)
    {
        for (int column = _n - 1; column >= 0; column--)
        {
            int above = tree.Parent[column] == None ? None : _frontOf[tree.Parent[column]];
            int own = _frontOf[column];
            if (own == None)
            {
                _frontOf[column] = above;
                continue;
            }
            Fronts[own].Parent = above;
            if (above == None)
                continue;
            Fronts[own].Depth = Fronts[above].Depth + 1;
            Fronts[own].NextSibling = Fronts[above].FirstChild;
            Fronts[above].FirstChild = own;
        }
    }

    /// <summary>A front's time in units of one flop in the kernel.</summary>
    private double Cost(int pivots, int border)
    {
        double k = Math.Max(pivots, width);
        double b = border + width / 2;
        double arithmetic = k * k * k / 3 + k * k * b + k * b * b;
        return arithmetic + FlopsPerMove / 2 * b * b + FlopsPerMove * k * (k / 2 + b) + FlopsPerFront;
    }

    [MethodImpl(AggressiveOptimization)]
    private void ListNodes(EliminationTree tree)
    {
        int total = 0;
        int placed = 0;
        for (int f = 0; f < Count; f++)
        {
            Fronts[f].Nodes = total;
            _listed[f] = placed;
            _mark[f] = None;
            total += Fronts[f].Pivots + Fronts[f].Border;
            placed += Fronts[f].Pivots;
        }
        arena.Reserve(ref _nodes, total);
        for (int column = 0; column < _n; column++)
            _columns[_listed[_frontOf[column]]++] = column;
        for (int clique = 0; clique < _n; clique++)
        {
            ref Front front = ref Fronts[_frontOf[tree.First[clique]]];
            NextClique[clique] = front.FirstClique;
            front.FirstClique = clique;
        }

        // Taking nodes in their final order leaves every list sorted, so a child's triangle lands in its parent's.
        new Span<int>(_listed, Count).Clear();
        for (int at = 0; at < _n; at++)
        {
            int node = tree.Order[_columns[at]];
            int home = _frontOf[_columns[at]];
            PlaceOf[node] = at;
            _nodes[Fronts[home].Nodes + _listed[home]++] = at;
            _mark[home] = node;
            for (int holder = cliques.HolderStart[node]; holder < cliques.HolderStart[node + 1]; holder++)
            {
                for (int f = _frontOf[tree.First[cliques.Holders[holder]]]; _mark[f] != node; f = Fronts[f].Parent)
                {
                    _mark[f] = node;
                    _nodes[Fronts[f].Nodes + _listed[f]++] = at;
                }
            }
        }
    }
}
