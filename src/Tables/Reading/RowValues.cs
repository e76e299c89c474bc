namespace Sddf.Tables.Reading;

/// <summary>One row of a file, read as numbers and labels.</summary>
internal readonly struct RowValues(FileRows file, int row, ColumnLayout layout)
{
    private readonly Cell[] _cells = file.Rows[row].Cells;

    public bool IsMissing(int column) => NumberText.IsMissing(_cells[column]);

    public double Number(int column)
    {
        if (NumberText.Parse(_cells[column], file.Mark) is { } number)
            return number;
        string mark = file.Mark == DecimalMark.Comma ? " with a decimal comma" : "";
        throw file.Fault(row, column, $"'{Spelling.Brief(_cells[column].ToString())}' is not a number{mark}.");
    }

    /// <summary>An id stays as it is written. A column that the job does not have is empty.</summary>
    public string Label(int? column)
    {
        if (column is not { } at)
            return "";
        return at == layout.Id ? _cells[at].ToString() : Category(_cells[at]);
    }

    public bool Meets(Condition condition, int column)
    {
        double? number = condition.ComparesSizes ? Number(column) : NumberText.Parse(_cells[column], file.Mark);
        return condition.Holds(Label(column), number);
    }

    /// <summary>A whole number is one label however it is written: 2023.0 is 2023. Leading zeros are kept.</summary>
    private string Category(Cell cell)
    {
        string text = cell.ToString();
        if (text is ['0', >= '0' and <= '9', ..] || text.All(char.IsLetterOrDigit))
            return text;
        var otherMark = file.Mark == DecimalMark.Comma ? DecimalMark.Point : DecimalMark.Comma;
        Cell number = NumberText.Parse(cell, file.Mark) ?? NumberText.Parse(cell, otherMark);
        return number.Number is { } value && double.IsInteger(value) ? number.ToString() : text;
    }
}
