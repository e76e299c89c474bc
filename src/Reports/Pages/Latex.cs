namespace Sddf.Reports.Pages;

/// <summary>A report's tables for a paper.</summary>
internal static class Latex
{
    public static string Of(IEnumerable<Exhibit> exhibits) =>
        "% Needs \\usepackage{booktabs,longtable} and \\usepackage[T1]{fontenc}.\n"
        + string.Concat(
            exhibits.Select(exhibit =>
                $$"""

                    \begin{longtable}{{{new string('l', exhibit.Labels)}}{{new string(
                        'r',
                        exhibit.Columns.Length - exhibit.Labels
                    )}}}
                    \caption{{{Escape(exhibit.Caption)}}} \\
                    \toprule
                    {{Line(exhibit.Columns.Select(Escape))}}\midrule
                    \endhead
                    {{string.Concat(exhibit.Rows.Select(row => Line(row.Select(Marked))))}}\bottomrule
                    \end{longtable}

                    """
            )
        );

    // The empty group keeps a row that starts with [ or * from being read as an argument of the line break before it.
    private static string Line(IEnumerable<string> cells) => $"{{}}{string.Join(" & ", cells)} \\\\\n";

    private static string Marked(Entry entry) =>
        (
            entry.Mark switch
            {
                Mark.Best => $"\\textbf{{{Escape(entry.Text)}}}",
                Mark.Tie => $"\\textit{{{Escape(entry.Text)}}}",
                _ => Escape(entry.Text),
            }
        ) + (entry.Below is null ? "" : $" ({Escape(entry.Below)})");

    private static string Escape(string text) =>
        string.Concat(
            Spelling
                .Printable(text)
                .Select(letter =>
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
                    }
                )
        );
}
