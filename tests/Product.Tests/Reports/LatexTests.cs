using System.Text.RegularExpressions;
using Sddf.Reports.Pages;

namespace Sddf.Product.Tests.Reports;

/// <summary>tables.tex under pdflatex, alone and within a paper.</summary>
[Collection(nameof(ReportPages))]
public class LatexTests(ReportPages pages)
{
    private const string Paper = """
        \documentclass[12pt]{article}
        \usepackage[T1]{fontenc}
        \usepackage{booktabs,longtable}
        \begin{document}
        \input{tables}
        The paper goes on.
        \end{document}
        """;

    public static TheoryData<string> Kinds => ReportPages.Kinds;

    [Theory, MemberData(nameof(Kinds))]
    public void Every_reports_tables_compile_cleanly(string kind)
    {
        string tables = File.ReadAllText(pages.PathOf(kind, "tables.tex"));
        Assert.Contains("Table 1", Compiled(tables, "tables"));
        Assert.Contains("The paper goes on.", Compiled(tables, "paper"));
    }

    [Fact]
    public void A_letter_is_set_if_LaTeX_has_it_and_is_otherwise_spelt_in_ASCII()
    {
        string text = Compiled(Table(["Åsa Øst", "北京", "Москва", "a_b%^{x}#&"]), "tables");
        Assert.All(["BeiJing", "Moskva", "a_b%^{x}#&"], name => Assert.Contains(name, text));
        Assert.Contains(@"Åsa Øst", Table(["Åsa Øst"]));
        Assert.DoesNotContain("Lodz", Compiled(Table(["Łódź"]), "tables"));
    }

    [Fact]
    public void No_text_at_all_stops_pdflatex_or_overfills_a_table()
    {
        var random = new Random(1);
        int[] ends = [0x80, 0x250, 0x2200, 0xD7FF, 0x1FAFF];
        string Letter(int end) => System.Text.Rune.TryCreate(random.Next(end), out var rune) ? rune.ToString() : "W";
        string Word(int end) => string.Concat(Enumerable.Range(0, random.Next(1, 70)).Select(_ => Letter(end)));
        string[] words = [new('W', 80), .. Enumerable.Range(0, 300).Select(at => Word(ends[at % ends.Length]))];
        Assert.Contains("WWWW", Compiled(string.Concat(words.Chunk(30).Select(Table)), "paper"));
    }

    /// <summary>The words stand as labels, figures, headings and in the caption.</summary>
    private static string Table(string[] words)
    {
        var exhibit = Exhibit
            .Of(string.Join(' ', words.Take(4)), words)
            .Label("name", word => word)
            .Columns(words.Take(4), (word, at) => new Entry(word, at == 0 ? Mark.Best : Mark.None));
        return Latex.Of([exhibit.Build()]);
    }

    /// <summary>The text of the PDF, if there was no error, no box too full and no letter missing.</summary>
    private static string Compiled(string tables, string main)
    {
        using var scratch = new Scratch();
        scratch.Write("tables.tex", tables);
        scratch.Write("paper.tex", Paper);
        var run = Command.Run(Needs.Program("pdflatex"), ["-interaction=batchmode", main], folder: scratch[""]);
        var faults = Regex.Matches(File.ReadAllText(scratch[$"{main}.log"]), "(?m)^(!|Overfull|Missing char).*\n.*");
        Assert.Equal("", string.Join('\n', faults.Take(5)));
        run.Succeeded();
        return Command.Run(Needs.Program("pdftotext"), [scratch[$"{main}.pdf"], "-"]).Succeeded().Output;
    }
}
