using System.Net;
using System.Text;

namespace Sddf.Reports.Pages;

/// <summary>
/// A self-contained report. Every method takes plain text and escapes it, so no caller can inject markup.
/// </summary>
internal sealed class Page(string title)
{
    /// <summary>The page may load nothing, and run nothing.</summary>
    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    private const string Credit =
        "Made by sddf. The method is from Layer, Johnson, Sickles and Ferrier, "
        + "Direction Selection in Stochastic Directional Distance Functions.";

    private readonly StringBuilder _body = new();
    private readonly List<Exhibit> _exhibits = [];
    private readonly List<(string Name, string Svg)> _charts = [];

    public void Heading(string text) => Element("h2", text);

    public void Subheading(string text) => Element("h3", text);

    public void Paragraph(string text) => Element("p", text);

    public void Note(string text) => Element("p", text, "note");

    public void List(IEnumerable<string> items) => List("<ul>", [.. items]);

    public void Warnings(IEnumerable<string> items) =>
        List("""<ul class="warnings" aria-label="Warnings">""", [.. items]);

    public void Table(Exhibit exhibit)
    {
        string? StyleOf(int column, Mark mark) => column < exhibit.Labels ? "label" : ClassOf(mark);

        _exhibits.Add(exhibit);
        _body.Append("""<div class="scroll" tabindex="0"><table>""");
        Element("caption", exhibit.Caption);
        _body.Append("<thead><tr>");
        foreach (var (c, heading) in exhibit.Columns.Index())
            Element("th", heading, StyleOf(c, Mark.None));
        _body.Append("</tr></thead><tbody>\n");
        foreach (var row in exhibit.Rows)
        {
            _body.Append("<tr>");
            foreach (var (c, entry) in row.Index())
                Element("td", entry.Text, StyleOf(c, entry.Mark), entry.Below);
            _body.Append("</tr>");
        }
        _body.Append("</tbody></table></div>\n");
    }

    public void Figures(IEnumerable<Chart> charts)
    {
        _body.Append("<div class=\"figures\">\n");
        foreach (var chart in charts)
        {
            string name = $"{_charts.Count + 1:00}-{chart.Kind}";
            string svg = chart.ToSvg(name);
            _charts.Add((name, svg));
            _body.Append("<figure>").Append(svg);
            Element("figcaption", chart.Caption);
            _body.Append("</figure>\n");
        }
        _body.Append("</div>\n");
    }

    /// <summary>
    /// Writes the page, its charts, its tables as LaTeX, and the tidy tables as CSV and as one workbook.
    /// </summary>
    public void Publish(IOutput output, IReadOnlyList<ResultTable> tables)
    {
        foreach (var table in tables)
            output.Write(table);
        if (tables.Count > 0)
            output.Write("tables.xlsx", stream => Workbook.Write(stream, tables));
        output.Write("tables.tex", Latex.Of(_exhibits));
        foreach (var (name, svg) in _charts)
            output.Write($"charts/{name}.svg", svg + "\n");
        output.Write("report.html", Html());
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(Spelling.Printable(text));

    private static string? ClassOf(Mark mark) =>
        mark switch
        {
            Mark.None => null,
            Mark.Best => "best",
            Mark.Tie => "tie",
        };

    private string Html()
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <link rel="icon" href="data:,">
            <title>{Escape(title)}</title>
            <style>{style.ReadToEnd()}</style>
            </head>
            <body><main>
            <h1>{Escape(title)}</h1>
            {_body}<p class="note">{Credit}</p>
            </main></body>
            </html>

            """;
    }

    private void List(string opening, string[] items)
    {
        if (items.Length == 0)
            return;
        _body.Append(opening).Append('\n');
        foreach (string item in items)
            Element("li", item);
        _body.Append("</ul>\n");
    }

    private void Element(string tag, string text, string? style = null, string? below = null)
    {
        string attributes = style is null ? "" : $" class=\"{style}\"";
        string small = below is null ? "" : $"<small>{Escape(below)}</small>";
        string element = $"<{tag}{attributes}>{Escape(text)}{small}</{tag}>\n";
        _body.Append(element);
    }
}
