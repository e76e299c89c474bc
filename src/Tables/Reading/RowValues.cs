namespace Sddf.Tables.Reading;

/// <summary>One row of a file, read as numbers and labels.</summary>
internal readonly struct RowValues(FileRows file, int row, ColumnLayout layout, DashRule dash)
{
    private Cell this[int column] => file.Cells[row, column];

    public bool LacksLabel(int column) => NumberText.IsMissing(this[column]) || NumberText.IsError(this[column]);

    public bool LacksNumber(int column) => LacksLabel(column) || IsMissingDash(column);

    /// <summary>Null if a number column's cell holds anything but a number.</summary>
    public double? KnownNumber(int column) =>
        file.Numbers[row, column] is not double.NaN and var number ? number : null;

    public bool IsMissingDash(int column) => dash == DashRule.Missing && NumberText.IsDash(this[column]);

    /// <summary>The spreadsheet's error that a cell holds, if any.</summary>
    public string? ErrorIn(int column) => NumberText.IsError(this[column]) ? this[column].Text : null;

    public double Number(int column)
    {
        if (NumberText.Parse(this[column], file.Mark) is { } number)
            return number;
        if (NumberText.IsDash(this[column]))
            return 0;
        string mark = file.Mark == DecimalMark.Comma ? " with a decimal comma" : "";
        throw file.Fault(row, column, $"'{Spelling.Brief(this[column].ToString())}' is not a number{mark}.");
    }

    /// <summary>An id stays as it is written. A column that the job does not have is empty.</summary>
    public string Label(int? column)
    {
        if (column is not { } at)
            return "";
        return at == layout.Id ? this[at].ToString() : Category(this[at]);
    }

    public bool Meets(Condition condition, int column)
    {
        double? number = condition.ComparesSizes ? Number(column) : NumberText.Parse(this[column], file.Mark);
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
