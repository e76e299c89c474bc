using System.Xml.Linq;
using ClosedXML.Excel;

namespace Sddf.Product.Tests.Reports;

/// <summary>One study whose ids, names, periods, columns, unit and currency all try to be other than text.</summary>
[Collection(nameof(ReportPages))]
public class HostileTextTests(ReportPages pages)
{
    [Fact]
    public void Users_text_stays_text_in_every_file()
    {
        Assert.Equal(["../x", "'=1+1"], Csv.Read(PathOf("scores.csv")).Select(row => row["period"]).Distinct());
        Assert.StartsWith("'@SUM(", Csv.Read(PathOf("observations.csv"))[0]["id"]);
        using var book = new XLWorkbook(PathOf("tables.xlsx"));
        var last = book.Worksheet("scores").LastRowUsed()!;
        Assert.Equal(("=1+1", false), (last.Cell(1).GetText(), last.Cell(1).HasFormula));
        Near.Relative(Csv.Read(PathOf("scores.csv"))[^1].Value("cost_mse"), last.Cell(5).GetDouble(), 1e-14);
        Assert.Empty(Directory.GetFileSystemEntries(pages.Scratch[""], "x*"));
        Assert.All(Directory.GetFiles(PathOf("charts")), path =>
            Assert.Equal("svg", XElement.Load(path).Name.LocalName)
        );
    }

    [Fact]
    public async Task Users_text_stays_text_in_the_markup_the_data_and_the_tooltips()
    {
        var events = new List<string>();
        await using var page = await pages.Open(ReportPages.Hostile, events: events);
        await page.Unfold();
        await page.TypeAsync("#search", "@SUM(007");
        await page.HoverAsync(".lead .dots circle:last-child");

        string start = ReportPages.Script[..60];
        string[] shown = await page.Texts(".findings li:nth-child(2), .tip, #card h2");
        Assert.Equal(4, shown.Length);
        Assert.All(shown, text => Assert.Contains(start, text));
        Assert.Matches("The typical <i>u, .* cost <b>&[0-9]", (await page.Texts(".findings li"))[0]);
        Assert.Equal("Cost study", await page.GetTitleAsync());
        Assert.Equal(5, await page.Read<int>("all('script').length"));
        Assert.Equal(0, await page.Read<int>("all('img, i').length"));
        Assert.Equal([page.Url], events.Where(seen => !seen.StartsWith("data:", StringComparison.Ordinal)));
    }

    private string PathOf(string file) => pages.PathOf(ReportPages.Hostile, file);
}
