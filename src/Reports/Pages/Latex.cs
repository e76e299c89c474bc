namespace Sddf.Reports.Pages;

/// <summary>A report's tables for a paper. Widths are in ems of the tables' own small type.</summary>
internal static class Latex
{
    /// <summary>A4 with margins of an inch. In a narrower text a wide table reaches into both margins.</summary>
    private const double PageWidth = 52.5;
    private const double CaptionWidth = 20;
    private const double Gap = 0.8;
    private const double WidestFigure = 14;
    private const double WidestLabel = 16;

    /// <summary>However many the labels are, they leave room for one figure.</summary>
    private const double RoomForLabels = PageWidth - WidestFigure - Gap;

    /// <summary>
    /// LaTeX makes <c>\@nodocument</c> a <c>\relax</c> when a document begins. <c>\sddfletter</c> sets a letter if the
    /// document's encodings have it, and otherwise its spelling in ASCII.
    /// </summary>
    private const string Opening = """
        % Compile this file with pdflatex, or \input it into a paper that has
        % \usepackage{booktabs,longtable} and \usepackage[T1]{fontenc}.
        \expandafter\ifx\csname @nodocument\endcsname\relax
          \def\sddfend{}
        \else
          \documentclass{article}
          \usepackage[T1]{fontenc}
          \usepackage{booktabs,longtable}
          \setlength{\textwidth}{451pt}
          \setlength{\oddsidemargin}{0pt}
          \def\sddfend{\end{document}}
          \begin{document}
        \fi
        \providecommand{\sddfletter}[2]{\ifcsname u8:\detokenize{#1}\endcsname#1\else#2\fi}
        \begingroup
        \fontsize{8}{10}\selectfont
        \setlength{\LTleft}{0pt plus 1fill minus 54pt}
        \setlength{\LTright}{\LTleft}
        \setlength{\tabcolsep}{0.4em}

        """;

    private const string Closing = "\n\\endgroup\n\\sddfend\n";

    public static string Of(IEnumerable<Exhibit> exhibits) =>
        Opening + string.Concat(exhibits.SelectMany(Tables)) + Closing;

    /// <summary>A table that is too wide for the page goes on in further ones, each with its labels.</summary>
    private static IEnumerable<string> Tables(Exhibit exhibit)
    {
        Column[] columns = [.. exhibit.Columns.Select((_, at) => ColumnOf(exhibit, at))];
        var labels = columns[..exhibit.Labels];
        List<List<Column>> parts =
        [
            [.. labels],
        ];
        foreach (var column in columns[exhibit.Labels..])
        {
            if (parts[^1].Append(column).Sum(each => each.Width + Gap) > PageWidth)
                parts.Add([.. labels]);
            parts[^1].Add(column);
        }
        return parts.Select((part, at) => Table(exhibit, part, parts.Count > 1 ? $" ({at + 1} of {parts.Count})" : ""));
    }

    /// <summary>Its entries stand on one line if they can, and its heading wraps.</summary>
    private static Column ColumnOf(Exhibit exhibit, int at)
    {
        bool isLabel = at < exhibit.Labels;
        var entries = exhibit.Rows.Select(row => row.Entries[at]);
        var texts = entries.SelectMany(entry => new[] { entry.Text, entry.Below ?? "" });
        double wanted = texts.Concat(LatexText.PiecesOf(exhibit.Columns[at])).Max(LatexText.WidthOf);
        double most = isLabel ? Math.Min(WidestLabel, RoomForLabels / exhibit.Labels - Gap) : WidestFigure;
        return new Column(at, isLabel, Math.Clamp(wanted, 1.2, most));
    }

    private static string Table(Exhibit exhibit, List<Column> columns, string part)
    {
        string widths = string.Concat(columns.Select(column => $"p{{{column.Width:0.00}em}}"));
        string caption = exhibit.Caption + part + (exhibit.Footnote is { } footnote ? $". {footnote}" : "");
        string headings = Line(columns.Select(column => Cell(exhibit.Columns[column.At], column)));
        var rows = exhibit.Rows.Select(row => Line(columns.Select(column => Cell(row.Entries[column.At], column))));
        return $$"""

            \begin{longtable}{{{widths}}}
            \caption{{{LatexText.Of(caption, CaptionWidth)}}} \\
            \toprule
            {{headings}}\midrule
            \endfirsthead
            \toprule
            {{headings}}\midrule
            \endhead
            {{string.Concat(rows)}}\bottomrule
            \end{longtable}

            """;
    }

    private static string Line(IEnumerable<string> cells) => string.Join(" & ", cells) + " \\tabularnewline\n";

    private static string Cell(Entry entry, Column column)
    {
        string text = LatexText.Of(entry.Text, column.Width);
        string marked = entry.Mark switch
        {
            Mark.None => text,
            Mark.Best => $@"\textbf{{{text}}}",
            Mark.Tie => $@"\textit{{{text}}}",
        };
        string below = entry.Below is null ? "" : $@"\par {LatexText.Of(entry.Below, column.Width)}";
        return $@"\{(column.IsLabel ? "raggedright" : "raggedleft")} {marked}{below}";
    }

    private sealed record Column(int At, bool IsLabel, double Width);
}
