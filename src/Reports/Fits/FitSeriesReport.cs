namespace Sddf.Reports.Fits;

/// <summary>One of a job's fits.</summary>
/// <param name="Period">Null if all rows are fitted together.</param>
/// <param name="Results">The fit.</param>
internal sealed record SeriesFit(string? Period, FitResults Results)
{
    public FitReport Report { get; } = new(Results);

    /// <summary>What tells it from the others. Empty if there are none.</summary>
    public string Title { get; init; } = "";

    public Exhibit Summary => Title.Length > 0 ? Report.Summary with { Caption = Title } : Report.Summary;
}

/// <summary>
/// The files of one fit, or of one for each period, each τ or both: one table, one summary, and a model each.
/// </summary>
internal sealed class FitSeriesReport
{
    private readonly Panel _panel;
    private readonly SeriesFit[] _fits;
    private readonly bool _hasSeveralTaus;

    public FitSeriesReport(Panel panel, IReadOnlyList<SeriesFit> fits)
    {
        _panel = panel;
        _hasSeveralTaus = fits.DistinctBy(fit => fit.Results.Fit.Options.Tau).Count() > 1;
        _fits = [.. fits.Select(fit => fit with { Title = TitleOf(fit) })];
    }

    private SeriesFit? Only => _fits is [{ Period: null } only] ? only : null;

    public static IEnumerable<string> Files(bool hasSeveralFits, bool hasShadowPrices, bool hasPeers)
    {
        List<string> names = ["observations.csv", "summary.json", ModelFiles.Latest];
        if (hasSeveralFits)
            names.AddRange(ModelFiles.OfEach);
        if (hasShadowPrices)
            names.Add("shadow-prices.csv");
        if (hasPeers)
            names.Add("peers.csv");
        return names;
    }

    public Digest Write(IOutput output)
    {
        WriteTables(output);
        WriteModels(output);
        var report = new Report(Only is null ? "Fitted frontiers" : "Fitted frontier")
        {
            Subject = FitFindings.Subject(_fits[^1].Results, _fits.Length),
            LatestPeriod = _fits[^1].Title,
            Findings = [.. FitFindings.Of(_fits[^1].Results)],
            Warnings = MergedWarning.Merge(WarningsOfFits()),
            Failure = _fits.Select(FailureOf).FirstOrDefault(failure => failure is not null),
        };
        report.Publish(output, () => FitPage.Body(report, _fits), []);
        return report.Digest(
            Only?.Summary is { } facts
                ? PlainTable.Of(facts.Texts, facts.Labels)
                : string.Join('\n', _fits.Select(fit => fit.Summary.Plain))
        );
    }

    private static string? FailureOf(SeriesFit fit) =>
        fit.Report.Failure() is { } failure ? MergedWarning.Dated(fit.Title, failure) : null;

    private void WriteTables(IOutput output)
    {
        output.Write(Stacked([.. _fits.Select(fit => (fit.Period, Observations(fit)))]));
        if (_fits[0].Results.Fit.Options.Tau is not null)
        {
            var periods = _fits.GroupBy(fit => fit.Period, fit => fit.Results);
            output.Write(Stacked([.. periods.Select(period => (period.Key, ShadowPriceTable.Of([.. period])))]));
        }
        if (_fits.All(fit => fit.Report.Benchmarks is not null))
            output.Write(Stacked([.. _fits.Select(fit => (fit.Period, fit.Report.Benchmarks!.Peers()))]));
        output.Write(ResultTable.Excluded(_panel));
    }

    private void WriteModels(IOutput output)
    {
        if (Only is { } only)
            output.Write("summary.json", stream => FitSummaryJson.Write(stream, only.Results));
        else
            output.Write("summary.json", stream => FitSummaryJson.Write(stream, _fits));
        Model?[] models = Array.ConvertAll(_fits, fit => fit.Results.Fit.HasSolution ? fit.Results.Frontier : null);
        ModelFiles.Write(output, models, withEach: Only is null);
    }

    /// <summary>What holds for every τ of a period is said of the period.</summary>
    private IEnumerable<Warning> WarningsOfFits()
    {
        var own =
            from period in _fits.GroupBy(fit => fit.Period ?? "")
            from fit in period
            from warning in FitWarnings.Of(fit.Results)
            group fit by (Fits: period, Warning: warning) into alike
            from fit in alike
            select alike.Key.Warning with
            {
                Period = alike.Count() == alike.Key.Fits.Count() ? alike.Key.Fits.Key : fit.Title,
            };
        return Warning.About(_panel).Concat(own);
    }

    /// <summary>A period's rows are empty in the columns of a variable that it lacks.</summary>
    private static ResultTable Stacked((string? Period, ResultTable Table)[] parts)
    {
        if (parts is [(null, var only)])
            return only;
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
        _hasSeveralTaus
            ? Led(fit.Report.Observations(), "tau", fit.Results.Fit.Options.Tau)
            : fit.Report.Observations();

    private string TitleOf(SeriesFit fit)
    {
        string?[] parts = [fit.Period, _hasSeveralTaus ? $"tau {fit.Results.Fit.Options.Tau}" : null];
        return string.Join(", ", parts.OfType<string>());
    }
}
