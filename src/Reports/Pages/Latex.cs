namespace Sddf.Reports.Pages;

/// <summary>A report's tables for a paper.</summary>
internal static class Latex
{
    private const string Preamble = "% Needs \\usepackage{booktabs,longtable} and \\usepackage[T1]{fontenc}.\n";

    public static string Of(IEnumerable<Exhibit> exhibits) => Preamble + string.Concat(exhibits.Select(Table));

    private static string Table(Exhibit exhibit)
    {
        string alignment = new string('l', exhibit.Labels).PadRight(exhibit.Columns.Count, 'r');
        string headings = Line(exhibit.Columns.Select(Escape));
        string rows = string.Concat(exhibit.Rows.Select(row => Line(row.Select(Cell))));
        return $$"""

            \begin{longtable}{{{alignment}}}
            \caption{{{Escape(exhibit.Caption)}}} \\
            \toprule
            {{headings}}\midrule
            \endhead
            {{rows}}\bottomrule
            \end{longtable}

            """;
    }

    /// <summary>
    /// The empty group keeps a row that starts with [ or * from being read as an argument of the line break before it.
    /// </summary>
    private static string Line(IEnumerable<string> cells) => "{}" + string.Join(" & ", cells) + " \\\\\n";

    private static string Cell(Entry entry)
    {
        string text = Escape(entry.Text);
        string marked = entry.Mark switch
        {
            Mark.None => text,
            Mark.Best => $"\\textbf{{{text}}}",
            Mark.Tie => $"\\textit{{{text}}}",
        };
        return entry.Below is null ? marked : $"{marked} ({Escape(entry.Below)})";
    }

    private static string Escape(string text) => string.Concat(Spelling.Printable(text).Select(Escape));

    private static string Escape(char letter) =>
        letter switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{letter}",
            '\\' => "\\textbackslash{}",
            '~' => "\\textasciitilde{}",
            '^' => "\\textasciicircum{}",
            '<' => "\\textless{}",
            '>' => "\\textgreater{}",
            '|' => "\\textbar{}",
            '±' => "$\\pm$",
            '×' => "$\\times$",
            'λ' => "$\\lambda$",
            'π' => "$\\pi$",
            '≈' => "$\\approx$",
            _ => $"{letter}",
        };
}
