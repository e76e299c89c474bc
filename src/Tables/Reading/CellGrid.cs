namespace Sddf.Tables.Reading;

/// <summary>
/// The wanted cells of a file's rows. They lie in flat pages, since the collector takes longer over a million small
/// arrays than the parser does over their text.
/// </summary>
/// <param name="columns">How many a <see cref="ColumnLayout"/> names.</param>
internal sealed class CellGrid(int columns)
{
    /// <summary>Enough that the collector never moves a page.</summary>
    private const int PageCells = 1 << 14;

    private readonly List<Page> _pages = [];
    private int _count;

    /// <summary>A column that the job does not have is empty.</summary>
    public Cell this[int row, int? column] => column is { } at ? CellAt(row, at) : default;

    public void Set(int row, int column, Cell cell)
    {
        var (page, at) = Math.DivRem(row * (columns + 1) + column, PageCells);
        _pages[page][at] = cell;
    }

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
        int at = _count++ % PageCells;
        if (at == 0)
            _pages.Add(new Page());
        _pages[^1][at] = cell;
    }

    private Cell CellAt(int row, int column)
    {
        var (page, at) = Math.DivRem(row * (columns + 1) + column, PageCells);
        return _pages[page][at];
    }

    private sealed class Page
    {
        /// <summary>NaN where a cell has no number.</summary>
        private readonly double[] _numbers = new double[PageCells];

        /// <summary>A page of numbers alone has none.</summary>
        private string?[]? _texts;

        public Cell this[int at]
        {
            get => new(_texts?[at], double.IsNaN(_numbers[at]) ? null : _numbers[at]);
            set
            {
                _numbers[at] = value.Number ?? double.NaN;
                if (value.Text is null)
                    return;
                _texts ??= new string?[PageCells];
                _texts[at] = value.Text;
            }
        }
    }
}
