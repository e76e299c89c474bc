using System.Net;
using System.Text;

namespace Sddf.Reports.Pages;

internal enum Mark
{
    None,
    Best,
    Tie,
}

/// <summary>A cell of a table that people read.</summary>
internal readonly record struct Entry(string Text, Mark Mark = Mark.None, string? Below = null)
{
    public static implicit operator Entry(string text) => new(text);

    public static implicit operator Entry(int count) => new($"{count:N0}");
}

/// <summary>A table that people read. Its first <paramref name="Labels"/> columns are text.</summary>
internal sealed record Exhibit(string Caption, int Labels, string[] Columns, IEnumerable<Entry[]> Rows)
{
    public string Plain =>
        $"{Spelling.Printable(Caption)}\n{Digest.Align(Rows.Select(row => Array.ConvertAll(row, entry => entry.Text)).Prepend(Columns), Labels)}";
}

/// <summary>
/// A self-contained report. Every method takes plain text and escapes it, so no caller can inject markup.
/// </summary>
internal sealed class Page(string title)
{
    private readonly StringBuilder _body = new();
    private readonly List<Exhibit> _exhibits = [];
    private readonly List<(string Name, string Svg)> _charts = [];

    public void Heading(string text) => Element("h2", text);

    public void Subheading(string text) => Element("h3", text);

    public void Paragraph(string text) => Element("p", text);

    public void Note(string text) => Element("p", text, "note");

    public void List(IEnumerable<string> items, bool warnings = false)
    {
        if (!items.Any())
            return;
        _body.Append(warnings ? "<ul class=\"warnings\" aria-label=\"Warnings\">\n" : "<ul>\n");
        foreach (string item in items)
            Element("li", item);
        _body.Append("</ul>\n");
    }

    public void Table(Exhibit exhibit)
    {
        _exhibits.Add(exhibit);
        _body.Append("<div class=\"scroll\" tabindex=\"0\"><table>");
        Element("caption", exhibit.Caption);
        _body.Append("<thead><tr>");
        foreach (var (c, column) in exhibit.Columns.Index())
            Element("th", column, c < exhibit.Labels ? "label" : null);
        _body.Append("</tr></thead><tbody>\n");
        foreach (var row in exhibit.Rows)
        {
            _body.Append("<tr>");
            foreach (var (c, entry) in row.Index())
            {
                Element(
                    "td",
                    entry.Text,
                    c < exhibit.Labels ? "label"
                        : entry.Mark == Mark.None ? null
                        : entry.Mark.Word(),
                    entry.Below
                );
            }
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
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        output.Write(
            "report.html",
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>{Escape(title)}</title>
            <style>{style.ReadToEnd()}</style>
            </head>
            <body><main>
            <h1>{Escape(title)}</h1>
            {_body}<p class="note">Made by sddf. The method is from Layer, Johnson, Sickles and Ferrier, Direction Selection in Stochastic Directional Distance Functions.</p>
            </main></body>
            </html>

            """
        );
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(Spelling.Printable(text));

    private void Element(string tag, string text, string? style = null, string? below = null) =>
        _body
            .Append('<')
            .Append(tag)
            .Append(style is null ? ">" : $" class=\"{style}\">")
            .Append(Escape(text))
            .Append(below is null ? "" : $"<small>{Escape(below)}</small>")
            .Append("</")
            .Append(tag)
            .Append(">\n");
}
