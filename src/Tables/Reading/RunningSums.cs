namespace Sddf.Tables.Reading;

internal enum Aggregate
{
    Sum,
    Mean,
}

/// <summary>
/// The rows that a scan has passed, with their cumulative sums. A run is those from some start up to the last.
/// </summary>
internal sealed class RunningSums(NumberGrid numbers, int capacity)
{
    private readonly int _columns = numbers.Columns;
    private readonly int[] _rows = new int[capacity];
    private readonly double[] _sums = new double[(capacity + 1) * numbers.Columns];

    /// <summary>How many values each sum holds, which missing ones make fewer than the rows.</summary>
    private readonly int[] _counts = new int[(capacity + 1) * numbers.Columns];

    public int Count { get; private set; }

    public void Clear() => Count = 0;

    public void Add(int row)
    {
        var values = numbers.Row(row);
        int before = Count * _columns;
        for (int column = 0; column < values.Length; column++)
        {
            bool isKnown = !double.IsNaN(values[column]);
            _sums[before + _columns + column] = _sums[before + column] + (isKnown ? values[column] : 0);
            _counts[before + _columns + column] = _counts[before + column] + (isKnown ? 1 : 0);
        }
        _rows[Count++] = row;
    }

    public double Of(Aggregate aggregate, int start, int column)
    {
        double sum = _sums[Count * _columns + column] - _sums[start * _columns + column];
        return aggregate == Aggregate.Sum ? sum : sum / Known(start, column);
    }

    public int Known(int start, int column) => _counts[Count * _columns + column] - _counts[start * _columns + column];

    /// <summary>A run's known values in one column, the nearest first.</summary>
    public IEnumerable<double> Values(int start, int column)
    {
        for (int at = Count - 1; at >= start; at--)
        {
            if (numbers[_rows[at], column] is not double.NaN and var value)
                yield return value;
        }
    }
}
