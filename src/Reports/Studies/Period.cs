namespace Sddf.Reports.Studies;

/// <summary>The rows that share a value of <c>--by</c>. Without that option it is all rows, and has no name.</summary>
internal sealed record Period(string Name, Panel Rows, string? IdColumn)
{
    /// <summary>The user's word for one producer.</summary>
    public string Unit { get; init; } = "unit";

    public string Title => Name.Length > 0 ? Name : "all rows";

    /// <summary>A row's number in the user's files.</summary>
    public int Number(int row) => Rows.Rows[row];

    public string Id(int row) => Rows.Label(IdColumn, row);

    public string Who(int row) => Rows.Who(IdColumn, row);
}
