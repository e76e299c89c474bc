namespace Sddf.Estimators.Frontiers;

/// <summary>
/// The revised simplex method for <see cref="HullFrontier"/>'s programme, with the basis inverse held in full.
/// </summary>
internal readonly ref struct Simplex
{
    /// <summary>In the basis, these stand for δ and for the artificial variable. Columns count from 0.</summary>
    private const int Step = -1;
    private const int Artificial = -2;

    /// <summary>Smaller prices and pivots are rounding errors, since all columns lie in the unit cube.</summary>
    private const double Tolerance = 1e-11;

    /// <summary>Fitted points may lie outside the hull by the solver's tolerance, and are still in range.</summary>
    private const double Give = 1e-8;

    /// <summary>
    /// A programme takes a few pivots a row. After this many a row it is stalling on a degenerate vertex.
    /// </summary>
    private const int PivotsBeforeCaution = 50;

    /// <summary>Bland's rule cannot cycle, so only rounding could take it this far.</summary>
    private const int MostPivots = 100_000;

    private readonly double[] _columns;
    private readonly int _rows;
    private readonly Span<double> _inverse;
    private readonly Span<double> _values;
    private readonly Span<double> _entering;
    private readonly Span<double> _column;
    private readonly Span<int> _basis;

    public Simplex(double[] columns, int rows, Span<double> zeroed, Span<int> basis)
    {
        _columns = columns;
        _rows = rows;
        _values = zeroed[..rows];
        _entering = zeroed.Slice(rows, rows);
        _column = zeroed.Slice(2 * rows, rows);
        _inverse = zeroed[(3 * rows)..];
        _basis = basis;
    }

    public double Maximise(ReadOnlySpan<double> point, ReadOnlySpan<double> ray)
    {
        int m = _rows - 1;
        for (int r = 0; r < _rows; r++)
        {
            _inverse[r * _rows + r] = 1;
            _values[r] = r < m ? point[r] : 1;
            _basis[r] = r;
        }
        Represent(_columns.AsSpan(^_rows));
        Pivot(m, _columns.Length / _rows - 1);

        // Backing off along the ray mends every coordinate that the ray moves. An artificial ray mends the others.
        ray.CopyTo(_column);
        int stepRow = EnterFreely(Step);
        for (int c = 0; c < m; c++)
            _column[c] = ray[c] > Tolerance ? 0 : 1;
        for (int r = 0; r < m; r++)
        {
            if (r == stepRow || _values[r] >= 0 || _column[r] == 0)
                continue;
            int row = EnterFreely(Artificial);
            Improve(row, stepRow);
            if (_basis[row] == Artificial && _values[row] < -Give)
                return double.NegativeInfinity;
            break;
        }
        return Improve(stepRow, stepRow) ? _values[stepRow] : double.PositiveInfinity;
    }

    /// <summary>
    /// Brings in the column of a variable that may be negative, at the largest value that keeps the others positive.
    /// </summary>
    private int EnterFreely(int variable)
    {
        Represent(_column);
        int row = -1;
        for (int r = 0; r < _rows - 1; r++)
        {
            if (_entering[r] > Tolerance && (row < 0 || _values[r] * _entering[row] < _values[row] * _entering[r]))
                row = r;
        }
        Pivot(row, variable);
        return row;
    }

    /// <summary>Raises the variable in <paramref name="goal"/> as far as it goes; false if there is no limit.</summary>
    [MethodImpl(AggressiveOptimization)]
    private bool Improve(int goal, int stepRow)
    {
        int variable = _basis[goal];
        for (int pivots = 0; _basis[goal] == variable; pivots++)
        {
            bool cautious = pivots > PivotsBeforeCaution * _rows;
            int entering = Entering(goal, cautious);
            if (entering < 0)
                return true;
            if (pivots > MostPivots)
                throw new InvalidOperationException("The hull's linear programme did not converge.");
            Represent(_columns.AsSpan(entering, _rows));
            int leaving = Leaving(stepRow, goal, cautious);
            if (leaving < 0)
                return false;
            Pivot(leaving, entering / _rows);
        }
        return true;
    }

    /// <summary>
    /// Where the steepest column starts, or by Bland's cautious rule the first that helps; −1 if none does.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private int Entering(int goal, bool cautious)
    {
        var prices = _inverse.Slice(goal * _rows, _rows);
        double best = -Tolerance * (1 + Vectors.Length(prices));
        int entering = -1;
        for (int at = 0; at < _columns.Length; at += _rows)
        {
            double price = Vectors.Dot(prices, _columns.AsSpan(at, _rows));
            if (!(price < best))
                continue;
            if (cautious)
                return at;
            best = price;
            entering = at;
        }
        return entering;
    }

    /// <summary>The ratio test. Of equals it takes the larger pivot, or by Bland's rule the first variable.</summary>
    private int Leaving(int stepRow, int goal, bool cautious)
    {
        int leaving = -1;
        double least = double.PositiveInfinity;
        for (int r = 0; r < _rows; r++)
        {
            var (room, rate) = Blocking(r, goal);
            if (r == stepRow || rate <= Tolerance)
                continue;
            double ratio = room / rate;
            bool winsTie =
                ratio == least && (cautious ? _basis[r] < _basis[leaving] : rate > Math.Abs(_entering[leaving]));
            if (ratio < least || winsTie)
            {
                leaving = r;
                least = ratio;
            }
        }
        return leaving;
    }

    /// <summary>How far a row's variable is from zero, and how fast the entering column takes it there.</summary>
    private (double Room, double Rate) Blocking(int row, int goal)
    {
        if (_basis[row] != Artificial)
            return (Math.Max(0, _values[row]), _entering[row]);

        // The artificial variable rises to zero and must then stay there.
        return row == goal ? (Math.Max(0, -_values[row]), -_entering[row]) : (0, Math.Abs(_entering[row]));
    }

    private void Represent(ReadOnlySpan<double> column)
    {
        for (int r = 0; r < _rows; r++)
            _entering[r] = Vectors.Dot(_inverse.Slice(r * _rows, _rows), column);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Pivot(int row, int variable)
    {
        var line = _inverse.Slice(row * _rows, _rows);
        double inverse = 1 / _entering[row];
        foreach (ref double entry in line)
            entry *= inverse;
        _values[row] *= inverse;
        for (int r = 0; r < _rows; r++)
        {
            if (r == row)
                continue;
            Vectors.AddScaled(_inverse.Slice(r * _rows, _rows), -_entering[r], line);
            _values[r] -= _entering[r] * _values[row];
        }
        _basis[row] = variable;
    }
}
