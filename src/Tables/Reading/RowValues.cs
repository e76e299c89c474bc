namespace Sddf.Tables.Reading;

/// <summary>One row of a file, read as numbers and labels.</summary>
internal readonly struct RowValues(FileRows file, int row, ColumnLayout layout, DashRule dash)
{
    private readonly Cell[] _cells = file.Rows[row].Cells;

    public bool LacksLabel(int column) => NumberText.IsMissing(_cells[column]) || NumberText.IsError(_cells[column]);

    public bool LacksNumber(int column) => LacksLabel(column) || IsMissingDash(column);

    public bool IsMissingDash(int column) => dash == DashRule.Missing && NumberText.IsDash(_cells[column]);

    /// <summary>The spreadsheet's error that a cell holds, if any.</summary>
    public string? ErrorIn(int column) => NumberText.IsError(_cells[column]) ? _cells[column].Text : null;

    public double Number(int column)
    {
        if (NumberText.Parse(_cells[column], file.Mark) is { } number)
            return number;
        if (NumberText.IsDash(_cells[column]))
            return 0;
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
        if (NumberText.HasLeadingZero(text) || text.EndsWith('%') || text.All(char.IsLetterOrDigit))
            return text;
        // A labelled code, or a date, is its text.
        if (cell.Number is not null && NumberText.Parse(text, DecimalMark.Point) is null)
            return text;

        var otherMark = file.Mark == DecimalMark.Comma ? DecimalMark.Point : DecimalMark.Comma;
        Cell number = NumberText.Parse(cell, file.Mark) ?? NumberText.Parse(cell, otherMark);
        return number.Number is { } value && double.IsInteger(value) ? number.ToString() : text;
    }
}
