namespace Sddf.Reports.Fits;

internal sealed record PeriodFit(string Period, FitResults Results)
{
    public FitReport Report { get; } = new(Results);

    /// <summary>A period's name is the user's text, so its file goes by its place, from 1.</summary>
    public static string ModelFile(int index) => $"models/{index + 1}.json";
}

/// <summary>The files of a fit for each period: one table, one summary, and a model each.</summary>
internal sealed class PeriodFitsReport(Panel panel, IReadOnlyList<PeriodFit> fits) : IFitReport
{
    private string[] Warnings => [.. panel.Warnings, .. Prefixed(report => report.Warnings())];

    private string? Failure => Prefixed(report => [report.Failure()]).FirstOrDefault();

    public Digest Write(IOutput output)
    {
        output.Write(Observations());
        output.Write(ResultTable.Excluded(panel));
        output.Write("summary.json", stream => FitSummaryJson.Write(stream, fits));
        foreach (var (index, fit) in fits.Index())
            output.Write(PeriodFit.ModelFile(index), fit.Report.ModelJson);
        output.Write("model.json", fits[^1].Report.ModelJson);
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

    private static Exhibit SummaryOf(PeriodFit fit) => fit.Report.Summary with { Caption = fit.Period };

    private IEnumerable<string> Prefixed(Func<FitReport, IEnumerable<string?>> sentences) =>
        from fit in fits
        from sentence in sentences(fit.Report).OfType<string>()
        select $"{fit.Period}: {sentence}";

    /// <summary>A period's rows are empty in the columns of a variable that it lacks.</summary>
    private ResultTable Observations()
    {
        ResultTable[] tables = [.. fits.Select(fit => fit.Report.Observations())];
        string[] columns =
        [
            .. tables.OrderByDescending(table => table.Columns.Count).SelectMany(table => table.Columns).Distinct(),
        ];
        IEnumerable<Cell[]> RowsOf(PeriodFit fit, ResultTable table)
        {
            int[] places = Array.ConvertAll(columns, table.Columns.ToList().IndexOf);
            return table.Rows.Select<Cell[], Cell[]>(row =>
                [fit.Period, .. places.Select(place => row.ElementAtOrDefault(place))]
            );
        }
        return new ResultTable(
            tables[0].Name,
            ["period", .. columns],
            fits.Zip(tables, RowsOf).SelectMany(rows => rows)
        );
    }
}
