namespace Sddf.Tables.Writing;

/// <summary>Lays out a table with each column's name beside the way to its value.</summary>
public sealed class TableBuilder<T>(string name, IEnumerable<T> rows)
{
    private readonly List<string> _names = [];
    private readonly List<Func<T, Cell>> _values = [];

    public TableBuilder<T> Column(string column, Func<T, Cell> value)
    {
        _names.Add(column);
        _values.Add(value);
        return this;
    }

    /// <summary>A column for each variable, named by a prefix and the variable. A value is given its place.</summary>
    public TableBuilder<T> Columns(string prefix, IEnumerable<string> variables, Func<T, int, Cell> value)
    {
        foreach (var (at, variable) in variables.Index())
            Column(prefix + variable, row => value(row, at));
        return this;
    }

    public ResultTable Build() => new(name, _names, rows.Select(CellsOf));

    private Cell[] CellsOf(T row)
    {
        var cells = new Cell[_values.Count];
        for (int c = 0; c < cells.Length; c++)
            cells[c] = _values[c](row);
        return cells;
    }
}
