using System.Text.RegularExpressions;

namespace Sddf.Product.Tests.Reports;

/// <summary>What holds for the page of every command, in Chromium.</summary>
[Collection(nameof(ReportPages))]
public class LayoutTests(ReportPages pages)
{
    /// <summary>Elements that reach past the window, and cells whose text reaches past the cell.</summary>
    private const string Clipped = """
        all('main :not(svg *), header *')
          .filter(e => e.checkVisibility())
          .filter(e => {
            const { left, right } = e.getBoundingClientRect();
            const spills = e.matches('td, th, .table') && e.scrollWidth > e.clientWidth + 1;
            return left < 0 || right > document.documentElement.clientWidth || spills;
          })
          .map(e => e.outerHTML.slice(0, 200))
        """;

    public static TheoryData<string> Kinds => ReportPages.Kinds;

    [Theory, MemberData(nameof(Kinds))]
    public async Task The_first_screen_has_a_few_findings_and_one_large_chart(string kind)
    {
        await using var page = await pages.Open(kind);
        Assert.InRange((await page.Texts(".findings li")).Length, 1, 5);
        string before = string.Join(' ', await page.Texts("header, .findings, .lead h3, .key"));
        Assert.InRange(Regex.Count(before, @"\S+"), 20, 199);

        double[][] charts = await page.Read<double[][]>(
            "all('.lead .plot').map(e => e.getBoundingClientRect()).map(b => [b.width, b.bottom])"
        );
        Assert.InRange(Assert.Single(charts)[0], 550, 1280);
        Assert.InRange(charts[0][1], 450, 800);
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task The_terminal_gives_the_pages_findings(string kind)
    {
        await using var page = await pages.Open(kind);
        var printed = pages
            .DigestOf(kind)
            .Text.Split('\n')
            .Where(line => line.StartsWith("- ", StringComparison.Ordinal));
        Assert.Equal(await page.Texts(".findings li"), printed.Select(line => line[2..]));
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task Nothing_is_clipped_on_a_laptop_or_a_phone(string kind)
    {
        foreach (int width in new[] { 1280, 390 })
        {
            await using var page = await pages.Open(kind, width);
            await page.Unfold();
            if (await page.QuerySelectorAsync("#search") is { } search)
                await search.TypeAsync("1");
            Assert.Empty(await page.Read<string[]>(Clipped));
            Assert.Equal(width, await page.Read<int>("document.documentElement.scrollWidth"));
        }
    }

    [Fact]
    public async Task A_table_that_is_too_wide_would_be_found()
    {
        await using var page = await pages.Open(ReportPages.Study, width: 390);
        await page.Read<object>("all('.table').forEach(table => table.className = 'table')");
        Assert.NotEmpty(await page.Read<string[]>(Clipped));
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task The_page_loads_nothing_and_axe_finds_no_fault(string kind)
    {
        string axe = File.ReadAllText(Needs.NodeModule("axe-core/axe.min.js"));
        var events = new List<string>();
        await using var page = await pages.Open(kind, events: events);
        await page.Unfold();
        if (await page.QuerySelectorAsync("#search") is { } search)
            await search.TypeAsync("1");
        Assert.Equal([page.Url], events.Where(seen => !seen.StartsWith("data:", StringComparison.Ordinal)));
        Assert.Equal(0, await page.Read<int>("all('[id]').length - new Set(all('[id]').map(e => e.id)).size"));

        await page.EvaluateExpressionAsync(axe);
        string[] faults = await page.Read<string[]>(
            "axe.run({ resultTypes: ['violations'] }).then(r => r.violations.map(v => `${v.id}: ${v.nodes[0].html}`))"
        );
        Assert.Equal("", string.Join('\n', faults));
    }

    [Fact]
    public async Task Without_scripts_every_period_shows_and_no_dead_control_does()
    {
        await using var page = await pages.Open(ReportPages.Study, scripts: false);
        await page.Unfold();
        Assert.Empty(await page.Texts("input, select"));
        Assert.Equal(["2022", "2023"], (await page.Texts(".fold tr[data-period] td:first-child")).Distinct());
        Assert.Equal(40, (await page.Texts("#all tbody tr")).Length);
        Assert.Equal(39, await page.Read<int>("all('.lead circle title').length"));
        Assert.Equal(
            Directory.GetFiles(pages.PathOf(ReportPages.Study, "charts")).Length,
            (await page.Texts(".plot:has(polyline, circle)")).Length
        );
    }

    [Fact]
    public async Task The_selector_shows_one_period_or_all()
    {
        await using var page = await pages.Open(ReportPages.Study);
        await page.Unfold();
        async Task<IEnumerable<string>> Shown() =>
            (await page.Texts(".fold [data-period]")).Select(text => Regex.Match(text, "202[23]").Value).Distinct();

        Assert.Equal(["2023"], await Shown());
        await page.SelectAsync("#period", "2022");
        Assert.Equal(["2022"], await Shown());

        // The open tables, of the long run, the short run and the elasticities, keep both periods.
        Assert.Equal(6, (await page.Texts("section > .table tr[data-period]")).Length);
        await page.SelectAsync("#period", "");
        Assert.Equal(["2022", "2023"], await Shown());
    }

    [Fact]
    public void Firefox_prints_the_folded_sections_too()
    {
        string pdfToText = Needs.Program("pdftotext");
        string pdf = pages.Scratch["firefox.pdf"];
        Needs.NodeModule("puppeteer-core/package.json");
        string[] arguments =
        [
            Path.Combine(Needs.Root, "tests/Product.Tests/Reports/print-in-firefox.cjs"),
            Needs.Program("firefox-esr", "firefox"),
            new Uri(pages.PathOf(ReportPages.Study, "report.html")).AbsoluteUri,
            pdf,
        ];
        Command.Run(Needs.Program("node"), arguments).Succeeded();

        string words = Command.Run(pdfToText, [pdf, "-"]).Succeeded().Output;
        Assert.All(["skewness", "relative gap", "percentile of discharges"], text => Assert.Contains(text, words));
        Assert.DoesNotContain("Find your", words);
    }

    [Theory]
    [InlineData(ReportPages.Study), InlineData("wide")]
    public async Task A_printed_page_has_its_folded_sections_within_its_margins(string kind)
    {
        string pdfToText = Needs.Program("pdftotext");
        await using var page = await pages.Open(kind);
        string pdf = pages.Scratch[$"{kind}.pdf"];
        await page.PdfAsync(pdf, new() { Format = PuppeteerSharp.Media.PaperFormat.A4 });
        string words = Command.Run(pdfToText, ["-bbox", pdf, "-"]).Succeeded().Output;
        Assert.Contains(">skewness<", words);
        Assert.DoesNotContain(">Find<", words);

        // Chromium shrinks a page whose content is too wide, and the title with it.
        var title = Regex.Match(words, @"yMin=""([\d.]+)"" xMax=""[\d.]+"" yMax=""([\d.]+)"">Cost<");
        double Points(int group) =>
            double.Parse(title.Groups[group].Value, System.Globalization.CultureInfo.InvariantCulture);
        Assert.InRange(Points(2) - Points(1), 1.75 * 9.5, 30);
    }
}
