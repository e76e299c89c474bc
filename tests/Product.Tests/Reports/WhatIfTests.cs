using PuppeteerSharp;
using Sddf.Reports;

namespace Sddf.Product.Tests.Reports;

/// <summary>The what-if of a study's card in Chromium, beside <c>sddf predict</c>, on synthetic farms.</summary>
[Collection(nameof(ReportPages))]
public class WhatIfTests(ReportPages pages)
{
    private const string Panel = "id: id\nby: year\n";
    private const string Cost = "cost: cost\noutputs: milk,meat\n";

    /// <summary>Factors on a producer's first and second driver. The last two leave the data.</summary>
    private static readonly (double First, double Second)[] Changes = [(1, 1), (1.1, 1), (0.8, 1.2), (9, 9), (3, 0.01)];

    [Theory]
    [InlineData(Panel + Cost + "compare: proportional", "milk,meat")]
    [InlineData(Panel + Cost + "compare: proportional\npool: true\ncontext: slope\nprices: wage,rent", "milk,meat")]
    [InlineData(Panel + Cost + "compare: proportional\noutput_noise: milk=0.2", "milk,meat")]
    [InlineData(Panel + Cost + "compare: none\ncontext: slope", "milk,meat")]
    [InlineData(Panel + "inputs: land,labour\noutputs: milk\ncompare: proportional\ncontext: slope", "land,labour")]
    [InlineData(Panel + "inputs: land,labour\noutputs: milk\ncompare: none", "land,labour")]
    [InlineData(Panel + "inputs: land,labour\noutputs: milk,meat\ncompare: proportional\ncontext: slope", "milk,meat")]
    [InlineData("id: id\nwhere: year=3\ninputs: land,labour\noutputs: milk,meat\ncompare: none", "milk,meat")]
    public async Task It_gives_what_a_prediction_gives(string settings, string drivers)
    {
        using var scratch = new Scratch();
        scratch.Write("farms.csv", Farms());
        string job = $"kind: study\ndata: farms.csv\n{settings}\nslope_bound: 2\nsignificance: 0\nbootstrap: 0";
        InProcess.Run(scratch, "study", job);

        var own = Csv.Read(scratch["farms.csv"]).Last(row => row["id"] == "farm-7");
        string[] names = drivers.Split(',');
        double[][] typed =
        [
            .. Changes.Select(by => new[] { by.First * own.Value(names[0]), by.Second * own.Value(names[1]) }),
        ];
        string Line(double[] values) =>
            string.Join(
                ',',
                own.Header.Select(column =>
                    Array.IndexOf(names, column) is >= 0 and var at ? $"{values[at]}" : own[column]
                )
            );
        scratch.Write("what-ifs.csv", string.Join('\n', typed.Select(Line).Prepend(string.Join(',', own.Header))));
        scratch.Sddf("predict study what-ifs.csv --out predicted").Succeeded();
        var predicted = Csv.Read(scratch["predicted/predictions.csv"]);
        Assert.Equal(["", "extrapolated"], predicted.Select(row => row["flag"]).Distinct().Take(2));

        await using var page = await pages.OpenFile(scratch["study/report.html"]);
        await page.TypeAsync("#search", "farm-7");
        string response = names[0] == "land" ? "output" : "cost";
        foreach (var (values, row) in typed.Zip(predicted))
        {
            await Enter(page, values);
            Assert.Equal(Figures(row, response), await page.Texts("#long-run > span > b, #long-run .interval span"));
            Assert.Equal(
                Figures(row, "forecast"),
                await page.Texts("#short-run > span > b, #short-run .interval span")
            );
            Assert.Equal(row["flag"] == "extrapolated" ? 1 : 0, (await page.Texts("#beyond")).Length);
            Assert.Equal(row["flag"] == "impossible" ? 1 : 0, (await page.Texts("#impossible")).Length);
        }
    }

    [Fact]
    public async Task An_empty_field_gets_no_answer_and_a_small_change_is_given_by_itself()
    {
        await using var page = await pages.Open(ReportPages.Study);
        await page.TypeAsync("#search", "007");
        var unit = Csv.Read(pages.PathOf(ReportPages.Study, "units.csv")).Last(row => row["id"] == "007");
        await page.FocusAsync("#what-if input");
        await page.Read<object>("all('#what-if input')[0].valueAsNumber += 1");
        await page.Read<object>("all('#what-if')[0].dispatchEvent(new Event('input'))");
        Assert.Equal([$"+€{Say.Amount(unit.Value("mc_discharges"))}"], await page.Texts("#long-run .change b"));

        await page.Read<object>("all('#what-if input')[0].select()");
        await page.Keyboard.PressAsync("Backspace");
        Assert.Equal(["Give a number for every output."], await page.Texts("#what-if p"));
    }

    private static string[] Figures(CsvRow row, string column)
    {
        string Amount(string name) => Say.Compact(row.Value(name)).Replace("M", " million").Replace("bn", " billion");
        bool Has(string name) => row.Header.Contains(name) && row[name] != "";
        if (!Has(column))
            return [];
        return Has($"{column}_low")
            ? [Amount(column), $"{Amount($"{column}_low")} to {Amount($"{column}_high")}"]
            : [Amount(column)];
    }

    private static async Task Enter(IPage page, double[] values)
    {
        foreach (var (at, value) in values.Index())
        {
            await page.Read<object>($"all('#what-if input')[{at}].select()");
            await page.Keyboard.TypeAsync($"{value}");
        }
    }

    private static string Farms()
    {
        var random = new Random(3);
        double Near(double value, double spread) => value * Math.Exp(spread * (random.NextDouble() - 0.5));
        string[] Rows(int farm)
        {
            var (size, lasting, slope) = (Near(100, farm == 7 ? 0 : 2), Near(1, 0.3), random.NextDouble());
            string Row(int year)
            {
                var (milk, meat, wage, rent) = (Near(30 * size, 0.5), Near(size, 0.6), Near(20, 0.4), Near(5, 0.4));
                double need = Near(lasting, 0.05) * Math.Exp(0.2 * slope) * (20 + milk / 50 + meat + meat * meat / 400);
                double mix = Near(1, farm == 7 ? 0 : 0.8);
                double cost = 900 * need * Math.Sqrt(wage * rent);
                return $"farm-{farm},{year},{cost},{milk},{meat},{need * mix},{need / mix},{slope},{wage},{rent}";
            }
            return [Row(1), Row(2), Row(3)];
        }
        var rows = Enumerable.Range(0, 60).SelectMany(Rows);
        return string.Join('\n', rows.Prepend("id,year,cost,milk,meat,land,labour,slope,wage,rent"));
    }
}
