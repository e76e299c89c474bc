namespace Sddf.Tables.Reading;

/// <summary>
/// The wanted cells of a file's rows. They lie in two flat lists, since the collector takes longer over a million small
/// arrays than the parser does over their text.
/// </summary>
/// <param name="columns">How many a <see cref="ColumnLayout"/> names.</param>
internal sealed class CellGrid(int columns)
{
    private readonly List<string?> _texts = [];

    /// <summary>NaN where a cell has no number.</summary>
    private readonly List<double> _numbers = [];

    /// <summary>A column that the job does not have is empty.</summary>
    public Cell this[int row, int? column] => column is { } at ? CellAt(row, at) : default;

    /// <summary>A row's first cell that is not empty, in any column of the file.</summary>
    public Cell First(int row) => CellAt(row, columns);

    public IEnumerable<Cell> Leading(int row, int count) => Enumerable.Range(0, count).Select(at => CellAt(row, at));

    public void AddRow(ReadOnlySpan<Cell> cells, Cell first)
    {
        foreach (var cell in cells)
            Add(cell);
        Add(first);
    }

    private void Add(Cell cell)
    {
        _texts.Add(cell.Text);
        _numbers.Add(cell.Number ?? double.NaN);
    }

    private Cell CellAt(int row, int column)
    {
        int at = row * (columns + 1) + column;
        return new Cell(_texts[at], double.IsNaN(_numbers[at]) ? null : _numbers[at]);
    }
}
