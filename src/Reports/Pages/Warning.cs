namespace Sddf.Reports.Pages;

/// <summary>A reason for doubt, as it arose in one place.</summary>
/// <param name="Problem">The same words wherever it arises.</param>
/// <param name="Remedy">What to do about it.</param>
/// <param name="Detail">The names and figures of this case.</param>
internal sealed record Warning(string Problem, string Remedy = "", string Detail = "")
{
    public Warning(Markup problem, Markup remedy, Markup? detail = null)
        : this(problem.ToText(), remedy.ToText(), detail?.ToText() ?? "") { }

    /// <summary>Empty if it concerns all rows.</summary>
    public string Period { get; init; } = "";

    /// <summary>The reader's warnings, each of which has its remedy in it.</summary>
    public static IEnumerable<Warning> About(Panel rows) => rows.Warnings.Select(warning => new Warning(warning));
}

/// <summary>One problem, with every case of it.</summary>
internal sealed record MergedWarning(string Problem, string Remedy, Warning[] Cases)
{
    /// <summary>More would bury the remedy.</summary>
    public const int MostDetailsShown = 3;

    private const int MostPeriodsNamed = 8;

    public string Periods => PeriodsOf(Cases);

    /// <summary>Each names its periods, unless it holds for them all.</summary>
    public string[] Details =>
        [
            .. from each in Cases
            where each.Detail.Length > 0
            group each by each.Detail into alike
            let periods = PeriodsOf(alike)
            select Dated(periods == Periods ? "" : periods, alike.Key),
        ];

    /// <summary>For a terminal.</summary>
    public string Line
    {
        get
        {
            string[] details = Details;
            int left = details.Length - MostDetailsShown;
            string more = left > 0 ? $"The report has {left:N0} more." : "";
            string[] parts = [Problem, .. details.Take(MostDetailsShown), more, Remedy];
            return Dated(Periods, string.Join(' ', parts.Where(part => part.Length > 0)));
        }
    }

    public static MergedWarning[] Merge(IEnumerable<Warning?> warnings) =>
        [
            .. warnings
                .OfType<Warning>()
                .GroupBy(warning => (warning.Problem, warning.Remedy))
                .Select(alike => new MergedWarning(alike.Key.Problem, alike.Key.Remedy, [.. alike])),
        ];

    public static string Dated(string periods, string text) => periods.Length > 0 ? $"{periods}: {text}" : text;

    private static string PeriodsOf(IEnumerable<Warning> cases)
    {
        string[] periods = [.. cases.Select(each => Spelling.Brief(each.Period)).Except([""])];
        return periods.Length > MostPeriodsNamed
            ? $"{periods.Length:N0} periods from {periods[0]} to {periods[^1]}"
            : Say.List(periods);
    }
}
