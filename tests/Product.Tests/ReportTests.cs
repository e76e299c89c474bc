using System.Xml.Linq;
using ClosedXML.Excel;
using PuppeteerSharp;

namespace Sddf.Product.Tests;

/// <summary>One study whose ids, periods and column names all try to be something other than text.</summary>
public sealed class HostileStudy : IDisposable
{
    public const string Script = "<script>document.title='run'</script>";

    public HostileStudy()
    {
        Scratch.Write(
            "data.csv",
            Scratch
                .Panel()
                .Replace("discharges", "a_b%^{x}")
                .Replace("outpatient_visits", Script)
                .Replace(",2022,", ",../x,")
                .Replace(",2023,", ",=1+1,")
                .Replace("\n0", "\n@SUM(0")
        );
        Scratch
            .Sddf("study data.csv --id id --by year --cost cost --out s --outputs", $"a_b%^{{x}},{Script}")
            .Succeeded();
    }

    internal Scratch Scratch { get; } = new();

    public void Dispose() => Scratch.Dispose();
}

public class ReportTests(HostileStudy study) : IClassFixture<HostileStudy>
{
    private readonly Scratch _scratch = study.Scratch;

    [Fact]
    public void Users_text_stays_text_in_every_file()
    {
        Assert.Equal(["../x", "'=1+1"], Csv.Read(_scratch["s/scores.csv"]).Select(row => row["period"]).Distinct());
        Assert.StartsWith("'@SUM(", Csv.Read(_scratch["s/observations.csv"])[0]["id"]);
        using var book = new XLWorkbook(_scratch["s/tables.xlsx"]);
        var last = book.Worksheet("scores").LastRowUsed()!;
        Assert.Equal(("=1+1", false), (last.Cell(1).GetText(), last.Cell(1).HasFormula));
        Near.Relative(Csv.Read(_scratch["s/scores.csv"])[^1].Value("cost_mse"), last.Cell(5).GetDouble(), 1e-14);
        Assert.Contains(
            @"a\_b\%\textasciicircum{}\{x\} & \textless{}script",
            File.ReadAllText(_scratch["s/tables.tex"])
        );
        Assert.Equal(["data.csv", "s"], Directory.GetFileSystemEntries(_scratch[""]).Select(Path.GetFileName).Order());
        Assert.All(Directory.GetFiles(_scratch["s/charts"]), path =>
            Assert.Equal("svg", XElement.Load(path).Name.LocalName)
        );
    }

    [Theory]
    [InlineData(360), InlineData(1200)]
    public async Task The_page_stands_alone_and_fits_the_screen_in_Chromium(int width)
    {
        await using var browser = await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Needs.Program("chromium", "chromium-browser", "google-chrome"),
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--disable-component-update",
                    .. System.Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
            }
        );
        await using var page = await browser.NewPageAsync();
        var events = new List<string>();
        page.Request += (_, request) => events.Add(request.Request.Url);
        page.Console += (_, message) => events.Add(message.Message.Text);
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
        string address = new Uri(_scratch["s/report.html"]).AbsoluteUri;
        await page.GoToAsync(address);

        Assert.Equal([address], events.Where(seen => !seen.StartsWith("data:", StringComparison.Ordinal)));
        Assert.Equal("Cost study", await page.GetTitleAsync());
        Assert.Contains(HostileStudy.Script, await page.EvaluateExpressionAsync<string>("document.body.innerText"));
        int[] counts = await page.EvaluateExpressionAsync<int[]>(
            """
            (all => [
              all('script').length,
              document.documentElement.scrollWidth - document.documentElement.clientWidth,
              all('[id]').length - new Set(all('[id]').map(e => e.id)).size,
              all('figure svg:has(polyline, ellipse)').filter(svg => svg.getBoundingClientRect().width > 280).length,
            ])(query => [...document.querySelectorAll(query)])
            """
        );
        Assert.Equal([0, 0, 0, Directory.GetFiles(_scratch["s/charts"]).Length], counts);
        Assert.InRange((await page.PdfDataAsync()).Length, 20_000, int.MaxValue);
    }
}
