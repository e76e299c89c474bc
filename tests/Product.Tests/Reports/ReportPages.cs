using System.Collections.Concurrent;
using PuppeteerSharp;
using Sddf.Reports;

namespace Sddf.Product.Tests.Reports;

/// <summary>Reports of every kind, each written when a test first asks for it, and a browser to open them in.</summary>
public sealed class ReportPages : IAsyncDisposable
{
    public const string Script = "</script></title><script>document.title='run'</script><img src=x onerror=alert(1)>";

    public const string Study = "study";
    public const string Hostile = "hostile";
    public const string Mergers = "mergers";

    private const string Quick = "slope_bound: 2\nsignificance: 19\n";
    private const string Panel = "data: named.csv\nid: id\nby: year\n";
    private const string Outputs = "outputs: discharges,outpatient_visits\n";

    private static readonly string[] Many = [.. Enumerable.Range(1, 14).Select(q => $"procedures_of_the_kind_{q}")];

    private static readonly Dictionary<string, string> Jobs = new()
    {
        [Study] =
            $"kind: study\n{Panel}{Outputs}{Quick}cost: cost\nname: name\nunit: clinic\ncurrency: €\n"
            + "bootstrap: 20\nefficiency: moments",
        [Hostile] =
            $"kind: study\ndata: hostile.csv\nid: id\nname: name\nby: year\ncost: cost\n{Quick}"
            + $"outputs: ['a_b%^{{x}}', \"{Script}\"]\nunit: <i>u\ncurrency: <b>&\nperiods: [../x, =1+1]",
        ["wide"] =
            $"kind: study\ndata: wide.csv\nby: year\ncost: cost\noutputs: {string.Join(',', Many)}\n"
            + "slope_bound: 2\nsignificance: 0\ncompare: linear\ndirections: equal",
        ["sample"] = "kind: study\nslope_bound: 1\nsignificance: 0\ncompare: proportional\ndirections: median",
        ["fit"] = $"kind: fit\n{Panel}{Outputs}inputs: cost\nname: name",
        ["dea"] = $"kind: fit\ndata: named.csv\n{Outputs}inputs: cost\nestimator: dea\ndirection: own-input",
        ["sfa"] = $"kind: fit\n{Panel}{Outputs}inputs: cost\nname: name\nestimator: sfa",
        ["production"] = $"kind: study\n{Panel}{Quick}inputs: discharges,outpatient_visits\noutputs: cost",
        ["directions"] = $"kind: directions\n{Panel}{Outputs}cost: cost\ncount: 20\nslope_bound: 2",
        ["productivity"] = $"kind: productivity\n{Panel}{Outputs}inputs: cost\nname: name",
        ["simulate"] =
            "kind: simulate\nreplications: 5\nexperiments: [{ name: a, technology: line, directions: [0, pi/4] }]",
    };

    private readonly ConcurrentDictionary<string, Digest> _written = new();
    private IBrowser? _browser;

    public ReportPages()
    {
        Scratch.Write("named.csv", Named((row, _) => row % 2 == 0 ? $"Östra Łódź 北京 {row}" : $"St Mary's {row}"));
        Scratch.Write(
            "hostile.csv",
            Named((_, id) => Script + id)
                .Replace("discharges", "a_b%^{x}")
                .Replace("outpatient_visits", Script)
                .Replace(",2022,", ",../x,")
                .Replace(",2023,", ",=1+1,")
                .Replace("\n0", "\n@SUM(0")
        );
        Scratch.Write("wide.csv", Wide());
    }

    public static TheoryData<string> Kinds => [.. Jobs.Keys, Mergers];

    internal Scratch Scratch { get; } = new();

    public Digest DigestOf(string kind) =>
        _written.GetOrAdd(kind, _ => kind == Mergers ? Merge() : InProcess.Run(Scratch, kind, Jobs[kind]));

    public string PathOf(string kind, string file)
    {
        DigestOf(kind);
        return Scratch[$"{kind}/{file}"];
    }

    public Task<IPage> Open(string kind, int width = 1280, bool scripts = true, List<string>? events = null) =>
        OpenFile(PathOf(kind, "report.html"), width, scripts, events);

    /// <summary>Every request, console message and error of the page goes to <paramref name="events"/>.</summary>
    public async Task<IPage> OpenFile(string path, int width = 1280, bool scripts = true, List<string>? events = null)
    {
        _browser ??= await Launch();
        var page = await _browser.NewPageAsync();
        page.Request += (_, request) => events?.Add(request.Request.Url);
        page.Console += (_, message) => events?.Add(message.Message.Text);
        page.PageError += (_, error) => events?.Add(error.Message);
        await page.SetJavaScriptEnabledAsync(scripts);
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
        await page.GoToAsync(new Uri(path).AbsoluteUri);
        if (scripts)
            await page.WaitForExpressionAsync("!document.querySelector('#all th:not(:has(button))')");
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
        Scratch.Dispose();
    }

    private Digest Merge()
    {
        var run = Scratch.Sddf(
            $"merge {PathOf(Study, "model.json")} named.csv --id id --name name --currency € --where year=2023 "
                + $"--units 001,002 --units 003,004,005 --out {Mergers}"
        );
        return new Digest(run.Succeeded().Output, []);
    }

    private static Task<IBrowser> Launch() =>
        Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Needs.Program("chromium", "chromium-browser", "google-chrome"),
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--disable-component-update",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
            }
        );

    /// <summary>Forty synthetic clinics. The first closes after 2022, and the last opens in 2023.</summary>
    private static string Named(Func<int, string, string> nameOf)
    {
        string[] lines = Scratch.Panel(78).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string Line(string line, int at)
        {
            int clinic = (at + 1) / 2;
            string rest = string.Join(',', line.Split(',')[2..]);
            return $"{clinic:000},{2022 + at % 2},{rest},{nameOf(clinic, $"{clinic}")}\n";
        }
        return $"{lines[0]},name\n{string.Concat(lines.Skip(1).Select(Line))}";
    }

    /// <summary>Fourteen outputs in fourteen periods, the first of them constant in the last period.</summary>
    private static string Wide()
    {
        var random = new Random(1);
        string Line(int row)
        {
            int period = row / 40;
            int[] outputs = [.. Many.Select((_, q) => q == 0 && period == 13 ? 0 : random.Next(100, 900))];
            double cost = 1e4 * outputs.Sum() + random.Next(1_000_000);
            return $"Quarter {period + 10},{cost},{string.Join(',', outputs)}\n";
        }
        return $"year,cost,{string.Join(',', Many)}\n{string.Concat(Enumerable.Range(0, 14 * 40).Select(Line))}";
    }
}

[CollectionDefinition(nameof(ReportPages))]
public sealed class SharingReportPages : ICollectionFixture<ReportPages>;

internal static class PageReading
{
    /// <summary>Evaluates an expression in which <c>all(query)</c> is an array of elements.</summary>
    public static Task<T> Read<T>(this IPage page, string expression) =>
        page.EvaluateExpressionAsync<T>($"(all => {expression})(query => [...document.querySelectorAll(query)])");

    /// <summary>The text of each element that a reader can see.</summary>
    public static Task<string[]> Texts(this IPage page, string query) =>
        page.Read<string[]>($"all(`{query}`).filter(e => e.checkVisibility()).map(e => e.innerText.trim())");

    public static Task Unfold(this IPage page) => page.Read<object>("all('details').forEach(fold => fold.open = true)");
}
