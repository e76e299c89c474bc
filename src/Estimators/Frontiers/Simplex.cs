using System.Numerics.Tensors;

namespace Sddf.Estimators.Frontiers;

/// <summary>
/// The revised simplex method for <see cref="HullFrontier"/>'s programme, with the basis inverse held in full.
/// </summary>
internal ref struct Simplex
{
    /// <summary>In the basis, these stand for δ and for the artificial variable. Columns count from 0.</summary>
    private const int Step = -1;
    private const int Artificial = -2;

    /// <summary>Smaller prices and pivots are rounding errors, since all columns lie in the unit cube.</summary>
    private const double Tolerance = 1e-11;

    /// <summary>A variable may go this far below zero, for the sake of a larger pivot.</summary>
    private const double Rounding = 1e-13;

    /// <summary>The start takes no smaller pivot, which would cost the inverse as many digits for good.</summary>
    private const double SoundPivot = 1e-2;

    /// <summary>Fitted points may lie outside the hull by the solver's tolerance, and are still in range.</summary>
    private const double FeasibilityTolerance = 1e-8;

    /// <summary>
    /// A programme takes a few pivots a row. After this many a row it is stalling on a degenerate vertex.
    /// </summary>
    private const int PivotsBeforeBlandsRule = 50;

    /// <summary>Bland's rule cannot cycle, so only rounding could take it this far.</summary>
    private const int MostPivots = 100_000;

    private readonly ReadOnlySpan<double> _columns;
    private readonly int _rows;
    private readonly Span<double> _inverse;
    private readonly Span<double> _values;
    private readonly Span<double> _entering;
    private readonly Span<double> _column;
    private readonly Span<double> _prices;
    private readonly Span<int> _basis;
    private int _stepRow;

    /// <summary>The axes whose slacks are held at zero.</summary>
    private (int First, int End) _closed;

    /// <param name="columns">The first are the axes.</param>
    /// <param name="zeroed">As much as <see cref="Room"/> says.</param>
    /// <param name="basis">A place for each row.</param>
    public Simplex(ReadOnlySpan<double> columns, Span<double> zeroed, Span<int> basis)
    {
        int rows = basis.Length;
        _columns = columns;
        _rows = rows;
        _values = zeroed[..rows];
        _entering = zeroed.Slice(rows, rows);
        _column = zeroed.Slice(2 * rows, rows);
        _prices = zeroed.Slice(3 * rows, rows);
        _inverse = zeroed[(4 * rows)..];
        _basis = basis;
        Start = columns.Length / rows - 1;
    }

    /// <summary>The point to start from, which must have a share. By default it is the last column.</summary>
    public int Start { get; init; }

    /// <summary>The dual solution: the slopes and then the intercept of a plane that bounds δ.</summary>
    public readonly ReadOnlySpan<double> Plane => Line(_stepRow);

    public static int Room(int rows) => rows * (rows + 4);

    /// <param name="point">Where the ray starts.</param>
    /// <param name="ray">Of length 1, and with a positive part.</param>
    /// <param name="equalities">The rows that may have no slack.</param>
    public double Maximise(ReadOnlySpan<double> point, ReadOnlySpan<double> ray, (int First, int End) equalities)
    {
        if (!FindFeasible(point, ray) || !Close(equalities))
            return double.NegativeInfinity;
        return Improve(new Goal(_stepRow)) ? _values[_stepRow] : double.PositiveInfinity;
    }

    /// <summary>With δ at its greatest, raises a weighted sum of the slacks.</summary>
    public readonly void WidenSlacks(ReadOnlySpan<double> worth) => Improve(new Goal(worth, keepsStep: true));

    /// <summary>The columns in the basis, with their values.</summary>
    public readonly List<(int Column, double Value)> Columns()
    {
        List<(int, double)> columns = [];
        for (int r = 0; r < _rows; r++)
        {
            if (_basis[r] >= 0)
                columns.Add((_basis[r], _values[r]));
        }
        return columns;
    }

    private bool FindFeasible(ReadOnlySpan<double> point, ReadOnlySpan<double> ray)
    {
        int m = _rows - 1;
        for (int r = 0; r < _rows; r++)
        {
            _inverse[r * _rows + r] = 1;
            _values[r] = r < m ? point[r] : 1;
            _basis[r] = r;
        }
        Represent(_columns.Slice(Start * _rows, _rows));
        Pivot(m, Start);

        // Backing off along the ray mends every coordinate that it moves well. An artificial ray mends the others.
        double sound = Math.Min(SoundPivot, TensorPrimitives.Max(ray) / 2);
        ray.CopyTo(_column);
        _stepRow = EnterFreely(Step, sound);
        for (int c = 0; c < m; c++)
            _column[c] = ray[c] > sound ? 0 : 1;
        for (int r = 0; r < m; r++)
        {
            if (r == _stepRow || _values[r] >= 0 || _column[r] == 0)
                continue;
            int row = EnterFreely(Artificial, SoundPivot);
            Improve(new Goal(row));
            return _basis[row] != Artificial || _values[row] >= -FeasibilityTolerance;
        }
        return true;
    }

    /// <summary>Brings some slacks down to zero, and holds them there; false if that cannot be done.</summary>
    private bool Close((int First, int End) axes)
    {
        if (axes.First == axes.End)
            return true;
        Span<double> worth = stackalloc double[_rows - 1];
        worth[axes.First..axes.End].Fill(-1);
        Improve(new Goal(worth, keepsStep: false));
        _closed = axes;
        for (int r = 0; r < _rows; r++)
        {
            if (IsClosed(_basis[r]) && _values[r] > FeasibilityTolerance)
                return false;
        }
        return true;
    }

    private readonly bool IsClosed(int variable) => variable >= _closed.First && variable < _closed.End;

    private readonly Span<double> Line(int row) => _inverse.Slice(row * _rows, _rows);

    /// <summary>
    /// Brings in the column of a variable that may be negative, at the largest value that keeps the others positive.
    /// </summary>
    private readonly int EnterFreely(int variable, double leastPivot)
    {
        Represent(_column);
        int row = -1;
        for (int r = 0; r < _rows - 1; r++)
        {
            if (_entering[r] > leastPivot && (row < 0 || _values[r] * _entering[row] < _values[row] * _entering[r]))
                row = r;
        }
        Pivot(row, variable);
        return row;
    }

    /// <summary>Raises the goal as far as it goes; false if there is no limit.</summary>
    [MethodImpl(AggressiveOptimization)]
    private readonly bool Improve(scoped Goal goal)
    {
        int variable = goal.IsOneVariable ? _basis[goal.Row] : 0;
        for (int pivots = 0; !goal.IsOneVariable || _basis[goal.Row] == variable; pivots++)
        {
            bool byBlandsRule = pivots > PivotsBeforeBlandsRule * _rows;
            int entering = Entering(goal, byBlandsRule);
            if (entering < 0)
                return true;
            if (pivots > MostPivots)
                throw new InvalidOperationException("The hull's linear programme did not converge.");
            Represent(_columns.Slice(entering * _rows, _rows));
            int leaving = Leaving(goal.Row, byBlandsRule);
            if (leaving < 0)
                return false;
            Pivot(leaving, entering);
        }
        return true;
    }

    /// <summary>The steepest column, or by Bland's rule the first that helps; −1 if none does.</summary>
    [MethodImpl(AggressiveOptimization)]
    private readonly int Entering(scoped Goal goal, bool byBlandsRule)
    {
        var prices = goal.IsOneVariable ? Line(goal.Row) : PricesOf(goal.Worth);
        double best = -Tolerance * (1 + Vectors.Length(prices));
        double neutral = goal.KeepsStep ? Tolerance * (1 + Vectors.Length(Plane)) : 0;
        int entering = -1;
        for (int at = 0, index = 0; at < _columns.Length; at += _rows, index++)
        {
            var column = _columns.Slice(at, _rows);
            double price = Vectors.Dot(prices, column) - (index < goal.Worth.Length ? goal.Worth[index] : 0);
            if (!(price < best) || IsClosed(index) || (goal.KeepsStep && Vectors.Dot(Plane, column) > neutral))
                continue;
            if (byBlandsRule)
                return index;
            best = price;
            entering = index;
        }
        return entering;
    }

    private readonly Span<double> PricesOf(scoped ReadOnlySpan<double> worth)
    {
        _prices.Clear();
        for (int r = 0; r < _rows; r++)
        {
            if (_basis[r] >= 0 && _basis[r] < worth.Length)
                Vectors.AddScaled(_prices, worth[_basis[r]], Line(r));
        }
        return _prices;
    }

    /// <summary>
    /// Harris's ratio test. Of the rows that block first, but for rounding, it takes the largest pivot, or by Bland's
    /// rule the first variable.
    /// </summary>
    private readonly int Leaving(int goal, bool byBlandsRule)
    {
        double longest = double.PositiveInfinity;
        for (int r = 0; r < _rows; r++)
        {
            var (room, rate) = Blocking(r, goal);
            if (r != _stepRow && rate > Tolerance)
                longest = Math.Min(longest, (room + Rounding) / rate);
        }

        int leaving = -1;
        for (int r = 0; r < _rows; r++)
        {
            var (room, rate) = Blocking(r, goal);
            if (r == _stepRow || rate <= Tolerance || room > longest * rate)
                continue;
            if (leaving < 0 || (byBlandsRule ? _basis[r] < _basis[leaving] : rate > Math.Abs(_entering[leaving])))
                leaving = r;
        }
        return leaving;
    }

    /// <summary>How far a row's variable is from zero, and how fast the entering column takes it there.</summary>
    private readonly (double Room, double Rate) Blocking(int row, int goal)
    {
        if (IsClosed(_basis[row]))
            return (0, Math.Abs(_entering[row]));
        if (_basis[row] != Artificial)
            return (Math.Max(0, _values[row]), _entering[row]);

        // The artificial variable rises to zero and must then stay there.
        return row == goal ? (Math.Max(0, -_values[row]), -_entering[row]) : (0, Math.Abs(_entering[row]));
    }

    private readonly void Represent(ReadOnlySpan<double> column)
    {
        for (int r = 0; r < _rows; r++)
            _entering[r] = Vectors.Dot(Line(r), column);
    }

    [MethodImpl(AggressiveOptimization)]
    private readonly void Pivot(int row, int variable)
    {
        var line = Line(row);
        double inverse = 1 / _entering[row];
        foreach (ref double entry in line)
            entry *= inverse;
        _values[row] *= inverse;
        for (int r = 0; r < _rows; r++)
        {
            if (r == row)
                continue;
            Vectors.AddScaled(Line(r), -_entering[r], line);
            _values[r] -= _entering[r] * _values[row];
        }
        _basis[row] = variable;
    }

    /// <summary>What is to be raised: the variable in one row of the basis, or a weighted sum of the slacks.</summary>
    private readonly ref struct Goal
    {
        public Goal(int row) => Row = row;

        public Goal(ReadOnlySpan<double> worth, bool keepsStep)
        {
            Row = -1;
            Worth = worth;
            KeepsStep = keepsStep;
        }

        public int Row { get; }

        public ReadOnlySpan<double> Worth { get; }

        /// <summary>Whether only columns that cost δ nothing may enter.</summary>
        public bool KeepsStep { get; }

        public bool IsOneVariable => Row >= 0;
    }
}
