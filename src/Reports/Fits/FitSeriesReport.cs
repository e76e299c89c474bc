namespace Sddf.Reports.Fits;

/// <summary>One of several fits.</summary>
/// <param name="Period">Null if all rows are fitted together.</param>
/// <param name="Results">The fit.</param>
internal sealed record SeriesFit(string? Period, FitResults Results)
{
    public FitReport Report { get; } = new(Results);

    public string[] Warnings => field ??= [.. Report.Warnings().OfType<string>()];

    /// <summary>A period's name is the user's text, so its file goes by its place, from 1.</summary>
    public static string ModelFile(int index) => $"models/{index + 1}.json";
}

/// <summary>The files of a fit for each period, each τ or both: one table, one summary, and a model each.</summary>
internal sealed class FitSeriesReport(Panel panel, IReadOnlyList<SeriesFit> fits) : IFitReport
{
    private readonly bool _hasSeveralTaus = fits.Any(fit => !fit.Results.Fit.Tau.Equals(fits[0].Results.Fit.Tau));

    /// <summary>What holds for every τ is said once.</summary>
    private string[] Warnings =>
        [
            .. panel
                .Warnings.Concat(
                    from fit in fits
                    from warning in fit.Warnings
                    let isCommon = fits.All(other => other.Period != fit.Period || other.Warnings.Contains(warning))
                    select Prefixed(isCommon ? fit.Period : TitleOf(fit), warning)
                )
                .Distinct(),
        ];

    private string? Failure =>
        fits.Select(fit => fit.Report.Failure() is { } failure ? Prefixed(TitleOf(fit), failure) : null)
            .FirstOrDefault(failure => failure is not null);

    public Digest Write(IOutput output)
    {
        output.Write(Stacked([.. fits.Select(fit => (fit.Period, Observations(fit)))]));
        if (fits[0].Results.Fit.Tau is not null)
        {
            var periods = fits.GroupBy(fit => fit.Period, fit => fit.Results);
            output.Write(Stacked([.. periods.Select(period => (period.Key, ShadowPriceTable.Of([.. period])))]));
        }
        if (fits[0].Report.Benchmarks is not null)
            output.Write(Stacked([.. fits.Select(fit => (fit.Period, fit.Report.Benchmarks!.Peers()))]));
        output.Write(ResultTable.Excluded(panel));
        output.Write("summary.json", stream => FitSummaryJson.Write(stream, fits));
        foreach (var (index, fit) in fits.Index())
            output.Write(SeriesFit.ModelFile(index), fit.Report.WriteModel);
        output.Write("model.json", fits[^1].Report.WriteModel);
        return new Digest(string.Join('\n', fits.Select(fit => SummaryOf(fit).Plain)), Warnings, Failure);
    }

    public void WritePage(IOutput output)
    {
        var page = new Page("Fitted frontiers");
        page.Warnings(Warnings.Append(Failure).OfType<string>());
        foreach (var fit in fits)
            page.Table(SummaryOf(fit));
        page.Publish(output, []);
    }

    private static string Prefixed(string? title, string sentence) => title is null ? sentence : $"{title}: {sentence}";

    /// <summary>A period's rows are empty in the columns of a variable that it lacks.</summary>
    private static ResultTable Stacked((string? Period, ResultTable Table)[] parts)
    {
        var tables = parts.Select(part => part.Period is null ? part.Table : Led(part.Table, "period", part.Period));
        string[] columns =
        [
            .. tables.OrderByDescending(table => table.Columns.Count).SelectMany(table => table.Columns).Distinct(),
        ];
        IEnumerable<Cell[]> RowsOf(ResultTable table)
        {
            int[] places = Array.ConvertAll(columns, table.Columns.ToList().IndexOf);
            return table.Rows.Select(row => Array.ConvertAll(places, row.ElementAtOrDefault));
        }
        return new ResultTable(parts[0].Table.Name, columns, tables.SelectMany(RowsOf));
    }

    /// <summary>A table with a new first column, of one value.</summary>
    private static ResultTable Led(ResultTable table, string column, Cell value) =>
        new(table.Name, [column, .. table.Columns], table.Rows.Select<Cell[], Cell[]>(row => [value, .. row]));

    private ResultTable Observations(SeriesFit fit) =>
        _hasSeveralTaus ? Led(fit.Report.Observations(), "tau", fit.Results.Fit.Tau) : fit.Report.Observations();

    private string TitleOf(SeriesFit fit)
    {
        string?[] parts = [fit.Period, _hasSeveralTaus ? $"tau {fit.Results.Fit.Tau}" : null];
        return string.Join(", ", parts.OfType<string>());
    }

    private Exhibit SummaryOf(SeriesFit fit) => fit.Report.Summary with { Caption = TitleOf(fit) };
}
