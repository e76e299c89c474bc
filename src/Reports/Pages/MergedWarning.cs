namespace Sddf.Reports.Pages;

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
