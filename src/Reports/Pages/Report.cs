namespace Sddf.Reports.Pages;

/// <summary>What a report opens with, and the tables and charts that it also writes as files of their own.</summary>
internal sealed class Report(string title)
{
    public const string WorkbookFile = "tables.xlsx";

    private readonly List<Exhibit> _exhibits = [];
    private readonly List<Chart> _charts = [];

    /// <summary>The files of every report. One that is given tables also has a <see cref="WorkbookFile"/>.</summary>
    public static string[] Files => ["report.html", "tables.tex", "charts/??-*.svg"];

    public string Title => title;

    /// <summary>What was studied.</summary>
    public required Markup Subject { get; init; }

    /// <summary>The period that the findings speak of, if they speak of one.</summary>
    public string? LatestPeriod { get; init; }

    public string FindingsHeading =>
        string.IsNullOrEmpty(LatestPeriod) ? "What was found" : $"What was found for {Spelling.Brief(LatestPeriod)}";

    /// <summary>At most five, each of a sentence or two.</summary>
    public required Markup[] Findings { get; init; }

    public required MergedWarning[] Warnings { get; init; }

    /// <summary>Why the results, though written, are not the answer.</summary>
    public string? Failure { get; init; }

    /// <summary>The <see cref="Failure"/> of a report that rests on one fit; null if that converged.</summary>
    public static string? FailureOf(Certificate proof, string left = "The files hold where it stopped.") =>
        proof.Converged ? null : $"The fit did not converge: its status is {proof.Status.Word()}. {left}";

    /// <summary>Shows a table, and keeps it for tables.tex.</summary>
    public Markup Table(Exhibit exhibit)
    {
        Keep(exhibit);
        return TableView.Of(exhibit);
    }

    public void Keep(Exhibit exhibit) => _exhibits.Add(exhibit);

    /// <summary>Keeps charts for their folder. Their files are numbered in the order of these calls.</summary>
    public Chart[] Keep(IEnumerable<Chart> charts)
    {
        Chart[] kept = [.. charts];
        _charts.AddRange(kept);
        return kept;
    }

    /// <summary>
    /// Writes the page, its charts, its tables as LaTeX, and the tidy tables as CSV and as one workbook.
    /// </summary>
    public void Publish(IOutput output, Func<Markup> body, IReadOnlyList<ResultTable> tables)
    {
        foreach (var table in tables)
            output.Write(table);
        if (!output.TakesReport)
            return;

        // Rendering the page is what collects its exhibits and charts.
        string html = Layout.Document(this, body()).ToHtml();
        if (tables.Count > 0)
            output.Write(WorkbookFile, stream => Workbook.Write(stream, tables));
        output.Write("tables.tex", Latex.Of(_exhibits));
        foreach (var (at, chart) in _charts.Index())
            output.Write($"charts/{at + 1:00}-{chart.Kind}.svg", new ChartSvg(chart).File());
        output.Write("report.html", $"<!DOCTYPE html>\n{html}\n");
    }

    /// <summary>The page's opening words for a terminal, and then some more.</summary>
    public Digest Digest(string more)
    {
        string findings = string.Concat(Findings.Select(finding => $"- {finding.ToText()}\n"));
        string text = $"{Subject.ToText()}\n\n{FindingsHeading}\n{findings}\n{more}";
        return new Digest(text, Array.ConvertAll(Warnings, warning => warning.Line), Failure);
    }
}
