namespace Sddf.Reports.Studies;

/// <summary>The rows that share a value of <c>--by</c>. Without that option it is all rows, and has no name.</summary>
internal sealed record Period(string Name, Panel Rows, Vocabulary Words)
{
    /// <summary>The job's drivers, less any that are constant in this period.</summary>
    public required string[] KeptOutputs { get; init; }

    public required string[] AllOutputs { get; init; }

    /// <summary>The job's inputs and outputs.</summary>
    public required string[] AllNames { get; init; }

    public FunctionTerms Terms => Words.Terms;

    /// <summary>The column that is explained, or the index that stands for several.</summary>
    public string ResponseName => AllNames.Except(AllOutputs).ToArray() is [string only] ? only : InputIndex.Name;

    /// <summary>Whether it is a plain cost function, with one input.</summary>
    public bool HasOneInput => !Terms.IsProduction && ResponseName != InputIndex.Name;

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

    /// <summary>The same for a value of each kept input and output.</summary>
    public double OfVariable(IReadOnlyList<double> values, int variable)
    {
        string[] kept = [.. AllNames.Except(AllOutputs.Except(KeptOutputs))];
        return Array.IndexOf(kept, AllNames[variable]) is >= 0 and var place ? values[place] : double.NaN;
    }
}
