namespace Sddf.Reports.Studies;

/// <summary>The rows that share a value of <c>--by</c>. Without that option it is all rows, and has no name.</summary>
internal sealed record Period(string Name, Panel Rows, string? IdColumn)
{
    /// <summary>The user's word for one producer.</summary>
    public string Unit { get; init; } = "unit";

    /// <summary>The job's outputs, less any that are constant in this period.</summary>
    public required string[] KeptOutputs { get; init; }

    public required string[] AllOutputs { get; init; }

    public IEnumerable<string> Warnings => Rows.Warnings.Select(Prefixed);

    public string Title => Name.Length > 0 ? Name : "all rows";

    /// <summary>A row's number in the user's files.</summary>
    public int Number(int row) => Rows.Rows[row];

    public string Id(int row) => Rows.Label(IdColumn, row);

    public string Prefixed(string warning) => Name.Length > 0 ? $"{Name}: {warning}" : warning;

    public string Who(int row) => Rows.Who(IdColumn, row);

    /// <summary>Of a value for each kept output, that for one of all the outputs; NaN if it was not kept.</summary>
    public double OfOutput(IEnumerable<double> values, int output) =>
        Array.IndexOf(KeptOutputs, AllOutputs[output]) is >= 0 and var place ? values.ElementAt(place) : double.NaN;

    public double OfOutput(IEnumerable<int> values, int output) =>
        OfOutput(values.Select(value => (double)value), output);

    /// <summary>The same for a list that starts with the cost's value.</summary>
    public double OfVariable(IReadOnlyList<double> values, int variable) =>
        variable == 0 ? values[0] : OfOutput(values.Skip(1), variable - 1);
}
