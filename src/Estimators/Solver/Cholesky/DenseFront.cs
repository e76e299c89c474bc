using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.Cholesky;

/// <summary>
/// Eliminates a front's pivots, a panel of columns at a time. Each tile is computed by one thread in one fixed order,
/// so the bytes do not depend on the number of threads.
/// </summary>
/// <remarks>Unsafe: the factor and the border hold the front's <c>FactorTiles</c> and <c>UpdateTiles</c>, and no tile
/// above the diagonal is asked for. Threads write to different strips.</remarks>
internal sealed unsafe class DenseFront<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>Three strips of a panel this wide stay in the first-level cache.</summary>
    private const int PanelColumns = 128;

    /// <summary>About a tenth of a millisecond, below which handing work over costs more than it saves.</summary>
    private const double FlopsWorthSharing = 4e6;
    private readonly ThreadTeam _team;
    private readonly Action<int> _divide;
    private readonly Action<int> _update;
    private Front _front;
    private TV* _factor;
    private TV* _border;
    private int _panelStart;
    private int _panelEnd;

    public DenseFront(ThreadTeam team)
    {
        _team = team;
        _divide = DivideGroup;
        _update = UpdateGroup;
    }

    public void Eliminate(in Front front, TV* factor, TV* border, CancellationToken cancellation)
    {
        _front = front;
        _factor = factor;
        _border = border;
        for (_panelStart = 0; _panelStart < front.PivotTiles; _panelStart = _panelEnd)
        {
            cancellation.ThrowIfCancellationRequested();
            _panelEnd = Math.Min(front.PivotTiles, _panelStart + PanelColumns / TV.Count);
            FactorDiagonalBlock();
            int strips = front.Tiles - _panelEnd;
            double flops = (double)strips * strips * (_panelEnd - _panelStart) * TV.Count * TV.Count * TV.Count;
            bool shared = flops > FlopsWorthSharing;
            int groupsOfThree = (strips + 2) / 3;
            _team.Run(groupsOfThree, _divide, shared);
            _team.Run(groupsOfThree, _update, shared);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void FactorDiagonalBlock()
    {
        for (int column = _panelStart; column < _panelEnd; column++)
        {
            Subtract(column, _panelEnd, column, column);
            TV* diagonal = At(column, column);
            Tile<TV>.Factor(diagonal);
            for (int strip = column + 1; strip < _panelEnd; strip++)
                Tile<TV>.Divide(At(strip, column), (double*)diagonal);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void DivideGroup(int group)
    {
        int end = _front.Tiles - 3 * group;
        int start = Math.Max(_panelEnd, end - 3);
        for (int column = _panelStart; column < _panelEnd; column++)
        {
            Subtract(start, end, column, column);
            for (int strip = start; strip < end; strip++)
                Tile<TV>.Divide(At(strip, column), (double*)At(column, column));
        }
    }

    // Groups are counted from the bottom, so the longest are handed out first.
    [MethodImpl(AggressiveOptimization)]
    private void UpdateGroup(int group)
    {
        int end = _front.Tiles - 3 * group;
        int start = Math.Max(_panelEnd, end - 3);
        for (int column = _panelEnd; column < end; column++)
            Subtract(Math.Max(start, column), end, column, _panelEnd);
    }

    /// <summary>Takes the panel's columns before <paramref name="upTo"/> out of one column of tiles.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Subtract(int strip, int end, int column, int upTo)
    {
        int depth = (upTo - _panelStart) * TV.Count;
        if (depth == 0)
            return;
        double* right = (double*)At(column, _panelStart);
        for (; strip + 3 <= end; strip += 3)
        {
            Tile<TV>.SubtractThree(
                At(strip, _panelStart),
                At(strip + 1, _panelStart),
                At(strip + 2, _panelStart),
                right,
                depth,
                At(strip, column),
                At(strip + 1, column),
                At(strip + 2, column)
            );
        }
        for (; strip < end; strip++)
            Tile<TV>.Subtract(At(strip, _panelStart), right, depth, At(strip, column));
    }

    [MethodImpl(AggressiveInlining)]
    private TV* At(int strip, int column) =>
        column < _front.PivotTiles
            ? _factor + (_front.Strip(strip) + column) * TV.Count
            : _border + (Front.Triangle(strip - _front.PivotTiles) + column - _front.PivotTiles) * TV.Count;
}
