namespace Sddf.Reports.Studies;

/// <summary>The rows that share a value of <c>--by</c>. Without that option it is all rows, and has no name.</summary>
internal sealed record Period(string Name, Panel Rows, Vocabulary Words)
{
    /// <summary>The job's outputs, less any that are constant in this period.</summary>
    public required string[] KeptOutputs { get; init; }

    public required string[] AllOutputs { get; init; }

    public IEnumerable<Warning> WarningsOfFits => Warning.About(Rows).Select(warning => warning with { Period = Name });

    public string Title => Name.Length > 0 ? Spelling.Brief(Name) : "All rows";

    /// <summary>A row's number in the user's files.</summary>
    public int Number(int row) => Rows.Rows[row];

    public string Id(int row) => Rows.Label(Words.IdColumn, row);

    public string Who(int row) => Rows.Who(Words.IdColumn, row);

    /// <summary>The place among the kept outputs of one of all the outputs; null if it was not kept.</summary>
    public int? PlaceOf(int output) => Array.IndexOf(KeptOutputs, AllOutputs[output]) is >= 0 and var at ? at : null;

    /// <summary>Of a value for each kept output, that for one of all the outputs; NaN if it was not kept.</summary>
    public double OfOutput(IEnumerable<double> values, int output) =>
        PlaceOf(output) is { } place ? values.ElementAt(place) : double.NaN;

    public double OfOutput(IEnumerable<int> values, int output) =>
        OfOutput(values.Select(value => (double)value), output);

    /// <summary>The same for a list that starts with the cost's value.</summary>
    public double OfVariable(IReadOnlyList<double> values, int variable) =>
        variable == 0 ? values[0] : OfOutput(values.Skip(1), variable - 1);
}
