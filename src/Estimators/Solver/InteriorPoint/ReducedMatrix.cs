using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.Cholesky;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>
/// The Newton matrix in ε, once the slopes are eliminated: the loss's curvatures, and a clique from each plane. With
/// <c>u = L⁻¹aD</c> for each row that involves ε, a clique is <c>D − u'u</c> between rows, and a row is +1 on its
/// plane's ε and −1 on its point's. Conjugate gradients solve the full system. The preconditioner is the
/// Cholesky factor of the matrix without its inactive pairs, of which only the diagonal entries are kept.
/// </summary>
/// <remarks>
/// Unsafe: <see cref="Form"/> makes room for each slice's depth, so it must follow every change to the working set.
/// Curvatures and scales have one entry a point, and vectors a spare register for the origin.
/// </remarks>
internal sealed unsafe class ReducedMatrix<TV>(
    WorkingSet<TV> set,
    Partitions<TV> partitions,
    double* scaling,
    Arena arena
)
    where TV : unmanaged, ILanes<TV>
{
    private readonly TV* _curvatures = arena.Take<TV>(set.SliceCount);
    private readonly double* _dropBelow = arena.Take<double>(set.Planes);
    private readonly double* _droppedDiagonals = arena.Take<double>(set.Padded);
    private readonly int* _memberEnds = arena.Take<int>(set.Planes);
    private readonly Place* _places = arena.Take<Place>(set.SliceCount + 1);
    private TV* _couplings;
    private TV* _triangles;
    private Action<int, Partition<TV>>? _multiply;
    private double* _multiplied;
    private double* _product;

    public Cliques Cliques { get; } = new(set.Planes, arena);

    public Span<double> Curvatures => new(_curvatures, set.Planes);

    /// <summary>Forms the matrix and chooses the pairs to factor, once the curvatures are written.</summary>
    /// <param name="dropTolerance">See <see cref="Effort.DropTolerance"/>.</param>
    /// <param name="formSlice">Factors a slice's blocks, and calls <see cref="FormSlice"/>.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Form(double dropTolerance, Action<int, Partition<TV>> formSlice)
    {
        Reserve();
        for (int point = 0; point < set.Planes; point++)
        {
            // At a kink the curvature is all but infinite, and would make every pair look inactive.
            double usual = 1 / (scaling[point] * scaling[point]);
            _dropBelow[point] = dropTolerance * double.MinNative(((double*)_curvatures)[point], usual);
        }
        partitions.RunInto(_droppedDiagonals, formSlice);
        Cliques.CloseUp(_memberEnds);
        for (int plane = 0; plane < set.Planes; plane++)
        {
            *Cliques.Values[plane] += _droppedDiagonals[plane];
            _droppedDiagonals[plane] = 0;
        }
    }

    public void FormSlice(int s, PlaneBlocks<TV> blocks, Partition<TV> partition)
    {
        Couple(s, blocks);
        FormTriangle(s, partition);
        for (var (plane, end) = set.PlanesOf(s); plane < end; plane++)
            ListMembers(plane, partition.ByPoint);
    }

    public void Multiply(double* x, double* product)
    {
        _multiplied = x;
        _product = product;
        partitions.RunInto(product, _multiply ??= Multiply);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Reserve()
    {
        for (int s = 0; s < set.SliceCount; s++)
        {
            int depth = set.Slices[s].Depth;
            _places[s + 1].Couplings = _places[s].Couplings + (depth - set.ConeRows) * (set.Unknowns + 1);
            _places[s + 1].Triangle = _places[s].Triangle + Front.Triangle(depth - set.FirstPair + 1);
        }
        arena.Reserve(ref _couplings, _places[set.SliceCount].Couplings);
        arena.Reserve(ref _triangles, _places[set.SliceCount].Triangle);
        Cliques.Reserve(set.PairCount + set.Planes);
        for (int plane = 0; plane < set.Planes; plane++)
        {
            Cliques.Values[plane] = (double*)(_triangles + _places[plane / TV.Count].Triangle) + plane % TV.Count;
            Cliques.Start[plane + 1] = Cliques.Start[plane] + 1 + set.End(plane) - set.FirstPair;
        }
    }

    /// <summary>
    /// A branch here would often be mispredicted, so each point is written, and then kept or overwritten.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void ListMembers(int plane, double* droppedDiagonals)
    {
        int at = Cliques.Start[plane];
        Cliques.Members[at] = plane;
        Cliques.Rows[at++] = 0;
        int pairs = set.End(plane) - set.FirstPair;
        int* points = (int*)Unsafe.AsPointer(ref set.PointOf(plane, set.FirstPair));
        double* diagonal = Cliques.Values[plane];
        for (int row = 1; row <= pairs; row++, points += TV.Count)
        {
            diagonal += (row + 1) * TV.Count;
            int kept = *diagonal <= _dropBelow[*points] ? 0 : 1;
            Cliques.Members[at] = *points;
            Cliques.Rows[at] = row;
            at += kept;
            droppedDiagonals[*points] += (1 - kept) * double.MaxNative(*diagonal, 0);
        }
        _memberEnds[plane] = at;
    }

    /// <summary>A slice's rows that involve ε, each as its D and then its u.</summary>
    private TV* CouplingsOf(int s) => _couplings + _places[s].Couplings;

    [MethodImpl(AggressiveOptimization)]
    private void Couple(int s, PlaneBlocks<TV> blocks)
    {
        nint k = set.Unknowns;
        TV* coupling = CouplingsOf(s);
        Row<TV>* row = set.RowOf(s * TV.Count, set.ConeRows);
        for (int left = set.Slices[s].Depth - set.ConeRows; left > 0; left--, row = set.Next(row))
        {
            TV weight = *coupling++ = row->Weight;
            TV* a = WorkingSet<TV>.Coefficients(row);
            for (nint c = 0; c < k; c++)
                coupling[c] = a[c] * weight;
            blocks.Forward(s, coupling);
            coupling += k;
        }
    }

    /// <summary>A packed lower triangle: the planes' own points first, and then their pairs'.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void FormTriangle(int s, Partition<TV> partition)
    {
        int k = set.Unknowns;
        int linked = set.Slices[s].Depth - set.ConeRows;
        int pairs = set.Slices[s].Depth - set.FirstPair;
        TV* couplings = CouplingsOf(s);
        TV* triangle = _triangles + _places[s].Triangle;

        // The own point is in every row, so its entries are minus the sums of the others.
        TV own = _curvatures[s];
        TV* minusTotal = partition.ByUnknown;
        for (int r = 0; r < linked; r++)
        {
            own += couplings[r * (k + 1)];
            partition.ByRow[r] = TV.All(-1);
        }
        new RowStack<TV>(couplings + 1, k + 1, linked).Combine(partition.ByRow, k, minusTotal);
        for (int c = 0; c < k; c++)
            own -= minusTotal[c] * minusTotal[c];
        *triangle++ = own;

        couplings += (linked - pairs) * (k + 1);
        for (int r = 0; r < pairs; r++)
            partition.ByRow[r] = default(TV) - couplings[r * (k + 1)];
        new RowStack<TV>(couplings + 1, k + 1, pairs).SubtractProducts(minusTotal, k, partition.ByRow);
        for (int r = 0; r < pairs; r++)
        {
            TV* coupling = couplings + r * (k + 1);
            *triangle++ = partition.ByRow[r];
            for (int other = 0; other < r; other++)
                triangle[other] = default;
            triangle[r] = *coupling;
            new RowStack<TV>(couplings + 1, k + 1, r + 1).SubtractProducts(coupling + 1, k, triangle);
            triangle += r + 1;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Multiply(int s, Partition<TV> partition)
    {
        double* x = _multiplied;
        int k = set.Unknowns;
        int linked = set.Slices[s].Depth - set.ConeRows;
        int* points = set.Slices[s].Points + set.ConeRows * TV.Count;
        TV* couplings = CouplingsOf(s);
        var u = new RowStack<TV>(couplings + 1, k + 1, linked);
        TV* byRow = partition.ByRow;
        TV own = ((TV*)x)[s];
        for (nint r = 0; r < linked; r++)
            byRow[r] = TV.Gather(x, points + r * TV.Count) - own;
        u.Combine(byRow, k, partition.ByUnknown);
        for (nint r = 0; r < linked; r++)
            byRow[r] *= couplings[r * (k + 1)];
        u.SubtractProducts(partition.ByUnknown, k, byRow);
        ((TV*)_product)[s] = _curvatures[s] * own - Lanes.ScatterAdd(byRow, linked, points, partition.ByPoint);
    }

    /// <summary>Where a slice's parts start.</summary>
    private struct Place
    {
        public long Couplings;
        public long Triangle;
    }
}
