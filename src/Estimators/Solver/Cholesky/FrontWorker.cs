using System.Runtime.InteropServices;
using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.Cholesky;

/// <summary>Assembles one front at a time from its cliques and its children, and eliminates its pivots.</summary>
/// <remarks>Unsafe: a front has at most n nodes and two tiles of padding, which is the length of every array indexed by
/// its rows. The members of a clique and a child's border are all rows of the open front.</remarks>
internal sealed unsafe class FrontWorker<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const int None = EliminationTree.None;

    /// <summary>A smaller child is added in less time than it takes to hand half of it over.</summary>
    private const int BorderWorthSharing = 160;

    private readonly Cliques _cliques;
    private readonly FrontTree _tree;
    private readonly FrontStore<TV> _store;
    private readonly ThreadTeam _team;
    private readonly DenseFront<TV> _dense;
    private readonly Action<int> _addChildStrip;
    private readonly int* _local;
    private readonly int* _places;

    // For each row of the current front, the address of its column 0 on the pivots' side and on the border's side.
    private readonly double** _pivotRows;
    private readonly double** _borderRows;
    private Front _child;
    private int _firstBorderColumn;

    public FrontWorker(Cliques cliques, FrontTree tree, FrontStore<TV> store, Arena arena, ThreadTeam team)
    {
        _cliques = cliques;
        _tree = tree;
        _store = store;
        _team = team;
        _addChildStrip = AddChildStrip;
        _dense = new DenseFront<TV>(team);
        int padded = cliques.Count + 2 * TV.Count;
        _local = arena.Take<int>(padded);
        _places = arena.Take<int>(padded);
        _pivotRows = (double**)arena.Take<nint>(padded);
        _borderRows = (double**)arena.Take<nint>(padded);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Factor(in Front front, CancellationToken cancellation)
    {
        Open(front);
        for (int clique = front.FirstClique; clique != None; clique = _tree.NextClique[clique])
            AddClique(clique);
        for (int child = front.FirstChild; child != None; child = _tree.Fronts[child].NextSibling)
            AddChild(_tree.Fronts[child]);
        _dense.Eliminate(front, _store.FactorOf(front), _store.UpdateOf(front), cancellation);
    }

    /// <summary>Clears a front, and notes where each of its rows is stored.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Open(in Front front)
    {
        int width = TV.Count;
        int area = width * width;
        double* factor = (double*)_store.FactorOf(front);
        double* update = (double*)_store.UpdateOf(front);
        NativeMemory.Clear(factor, (nuint)(front.FactorTiles * area * sizeof(double)));
        NativeMemory.Clear(update, (nuint)(front.UpdateTiles * area * sizeof(double)));
        _firstBorderColumn = front.PivotTiles * width;
        int* nodes = _tree.Nodes + front.Nodes;
        for (int at = 0; at < front.Pivots + front.Border; at++)
        {
            int row = at < front.Pivots ? at : at - front.Pivots + _firstBorderColumn;
            int strip = row / width;
            _local[nodes[at]] = row;
            _pivotRows[row] = factor + front.Strip(strip) * area + row % width;
            _borderRows[row] =
                update + (Front.Triangle(strip - front.PivotTiles) - front.PivotTiles) * area + row % width;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void AddClique(int clique)
    {
        int* members = _cliques.Members + _cliques.Start[clique];
        int* places = _places;
        int size = _cliques.Start[clique + 1] - _cliques.Start[clique];
        int split = _firstBorderColumn;
        int* rows = _cliques.Rows + _cliques.Start[clique];
        double** pivotRows = _pivotRows;
        nint toBorder = (nint)(_borderRows - _pivotRows);
        for (int a = 0; a < size; a++)
        {
            int first = _local[_tree.PlaceOf[members[a]]];
            places[a] = first;
            double* values = _cliques.Values[clique] + Front.Triangle(rows[a]) * TV.Count;
            for (int b = 0; b <= a; b++)
            {
                // Masks instead of branches: the order of a clique's members is as good as random.
                int difference = places[b] - first;
                int lower = difference & (difference >> 31);
                nint column = first + lower;
                nint row = places[b] - lower;
                nint side = toBorder & ((split - 1 - column) >> 63);
                pivotRows[row + side][column * TV.Count] += values[rows[b] * TV.Count];
            }
        }
    }

    private void AddChild(in Front child)
    {
        _child = child;
        int* border = _tree.Nodes + child.Nodes + child.Pivots;
        for (int at = 0; at < child.Border; at++)
            _places[at] = _local[border[at]];
        _team.Run((child.Tiles - child.PivotTiles + 1) / 2, _addChildStrip, child.Border > BorderWorthSharing);
    }

    /// <summary>
    /// Adds two strips of the child's triangle, counted from the bottom so that the longest go first.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void AddChildStrip(int piece)
    {
        int width = TV.Count;
        int last = _child.Tiles - _child.PivotTiles - 1 - 2 * piece;
        int* places = _places;
        for (int strip = Math.Max(0, last - 1); strip <= last; strip++)
        {
            double* from = (double*)(_store.UpdateOf(_child) + Front.Triangle(strip) * width);
            int top = strip * width;
            int rows = Math.Min(width, _child.Border - top);
            int* rowPlaces = places + top;
            int column = 0;
            if (rows == width)
            {
                column = AddColumns(from, rowPlaces, 0, top, _firstBorderColumn, _pivotRows);
                column = AddColumns(from, rowPlaces, column, top, int.MaxValue, _borderRows);
            }
            for (; column < top + rows; column++)
            {
                double** target = places[column] < _firstBorderColumn ? _pivotRows : _borderRows;
                for (int row = Math.Max(0, column - top); row < rows; row++)
                    target[rowPlaces[row]][places[column] * width] += from[column * width + row];
            }
        }
    }

    /// <summary>
    /// Adds a full strip's columns while they land before <paramref name="limit"/>, and says where it stopped.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private int AddColumns(double* from, int* rows, int column, int end, int limit, double** target)
    {
        int* places = _places;
        int mask = TV.Count - 1;
        double* r0 = target[rows[0]];
        double* r1 = target[rows[1]];
        double* r2 = target[rows[2 & mask]];
        double* r3 = target[rows[3 & mask]];
        double* r4 = target[rows[4 & mask]];
        double* r5 = target[rows[5 & mask]];
        double* r6 = target[rows[6 & mask]];
        double* r7 = target[rows[7 & mask]];
        for (from += column * TV.Count; column < end && places[column] < limit; column++, from += TV.Count)
        {
            nint at = places[column] * TV.Count;
            r0[at] += from[0];
            r1[at] += from[1];
            if (TV.Count > 2)
            {
                r2[at] += from[2];
                r3[at] += from[3];
            }
            if (TV.Count > 4)
            {
                r4[at] += from[4];
                r5[at] += from[5];
                r6[at] += from[6];
                r7[at] += from[7];
            }
        }
        return column;
    }
}
