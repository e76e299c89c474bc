namespace Sddf.Tables.Reading;

/// <summary>The number columns of a file's rows, as numbers. A cell that holds anything else is NaN.</summary>
internal sealed class NumberGrid
{
    private readonly double[] _values;

    public NumberGrid(CellGrid cells, int rows, int columns, DecimalMark mark)
    {
        Rows = rows;
        Columns = columns;
        _values = new double[rows * columns];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
                _values[row * columns + column] = NumberText.Parse(cells[row, column], mark) ?? double.NaN;
        }
    }

    public int Rows { get; }

    public int Columns { get; }

    public double this[int row, int column] => _values[row * Columns + column];

    public ReadOnlySpan<double> Row(int row) => _values.AsSpan(row * Columns, Columns);

    public IEnumerable<double> Column(int column) => Enumerable.Range(0, Rows).Select(row => this[row, column]);
}
