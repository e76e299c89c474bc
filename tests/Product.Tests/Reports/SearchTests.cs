using MathNet.Numerics.Statistics;
using PuppeteerSharp;
using Sddf.Reports;

namespace Sddf.Product.Tests.Reports;

/// <summary>Finding one producer on a page, in Chromium.</summary>
[Collection(nameof(ReportPages))]
public class SearchTests(ReportPages pages)
{
    [Theory]
    [InlineData("007", "St Mary's 7 (007)"), InlineData("MARY 13", "St Mary's 13 (013)")]
    [InlineData("ostra 北京 12", "Östra Łódź 北京 12 (012)"), InlineData("St Mary's 3", "St Mary's 3 (003)")]
    [InlineData("st. marys 13", "St Mary's 13 (013)")]
    public async Task An_id_or_a_name_is_found_whatever_its_case_accents_and_punctuation(string typed, string title)
    {
        await using var page = await Searched(typed);
        Assert.Equal([title], await page.Texts("#card h2"));
    }

    [Fact]
    public async Task The_card_has_the_figures_of_the_units_table_for_every_period()
    {
        await using var page = await Searched("007");
        var rows = Csv.Read(pages.PathOf(ReportPages.Study, "units.csv")).Where(row => row["id"] == "007").Reverse();
        IEnumerable<string> OverItsInterval(string column) =>
            rows.Select(row =>
                $"€{Say.Amount(row.Value(column))}\n"
                + $"€{Say.Compact(row.Value($"low_{column}"))} to €{Say.Compact(row.Value($"high_{column}"))}"
            );
        Task<string[]> Column(string heading) => page.Texts($"#own td[data-heading='{heading}']");

        Assert.Equal(["2023", "2022", "2023", "2022", "2023", "2022"], await Column("period"));
        var words = new Vocabulary("clinic", "€", IdColumn: null, NameColumn: null);
        Assert.Equal(rows.Select(row => words.FinerMoney(row.Value("cost"))), await Column("cost"));
        Assert.Equal(rows.Select(row => words.FinerMoney(row.Value("expected_cost"))), await Column("expected cost"));
        foreach (string output in new[] { "discharges", "outpatient_visits" })
        {
            Assert.Equal(
                OverItsInterval($"mc_{output}").Concat(OverItsInterval($"short_run_mc_{output}")),
                await Column(output)
            );
        }
        Assert.Equal(
            rows.Select(row => Say.Change(row.Value("cost") / row.Value("expected_cost") - 1)),
            await Column("cost against expected")
        );
        Assert.Equal(2, (await Column("efficiency")).Length);
        Assert.Equal(2, (await Column("size against most productive")).Length);
    }

    [Theory, InlineData("000"), InlineData("007"), InlineData("020"), InlineData("038")]
    public async Task The_card_says_in_words_what_the_units_table_has(string id)
    {
        await using var page = await Searched(id);
        var row = Csv.Read(pages.PathOf(ReportPages.Study, "units.csv")).Last(row => row["id"] == id);
        string said = Assert.Single(await page.Texts("#verdicts"));
        double gap = row.Value("cost") / row.Value("expected_cost") - 1;
        Assert.Contains(
            Math.Abs(gap) < 0.005 ? "what is expected" : $"{Say.Percent(Math.Abs(gap))} {(gap > 0 ? "more" : "less")}",
            said
        );
        Assert.Equal(row["period"] == "2022", said.StartsWith("It is absent from 2023"));
        Assert.Equal(row["at_limit"] == "true", said.Contains("no most productive size"));
        Assert.DoesNotContain(row.Value("scale_ratio") > 1 ? "is below the most" : "is above the most", said);
        Assert.Equal([$"{row["name"]} ({id})"], await page.Texts("#card h2"));
    }

    [Fact]
    public async Task The_card_lists_the_five_most_alike_with_their_gaps_and_leads_to_theirs()
    {
        var rows = Csv.Read(pages.Scratch["named.csv"]).Where(row => row["year"] == "2023").ToArray();
        double[] Standardised(string column)
        {
            double unit = 0.01 * rows.Average(row => row.Value(column));
            double[] logs = [.. rows.Select(row => Math.Asinh(row.Value(column) / unit))];
            return [.. logs.Select(log => log / logs.StandardDeviation())];
        }
        var points = rows.Zip(Standardised("discharges"), Standardised("outpatient_visits")).ToArray();
        var own = points.Single(point => point.First["id"] == "007");
        var nearest = points.OrderBy(point => double.Hypot(point.Second - own.Second, point.Third - own.Third));
        var units = Csv.Read(pages.PathOf(ReportPages.Study, "units.csv"));
        var alike = nearest
            .Skip(1)
            .Take(5)
            .Select(point => units.Last(row => row["id"] == point.First["id"]))
            .ToArray();

        await using var page = await Searched("007");
        Assert.Equal(alike.Select(row => $"{row["name"]} ({row["id"]})"), await page.Texts("#alike button"));
        Assert.Equal(
            alike.Select(row => Say.Change(row.Value("cost") / row.Value("expected_cost") - 1)),
            await page.Texts("#alike td[data-heading='cost against expected']")
        );
        await page.ClickAsync("#alike button");
        Assert.EndsWith($"({alike[0]["id"]})", Assert.Single(await page.Texts("#card h2")));
    }

    [Theory]
    [InlineData(ReportPages.Study, "units.csv", "expected cost", "expected_cost")]
    [InlineData("production", "units.csv", "persistent gap", "persistent_gap")]
    [InlineData("sfa", "observations.csv", "on the frontier", "fitted_cost")]
    [InlineData("productivity", "productivity.csv", "productivity", "productivity")]
    public async Task The_table_of_all_sorts_both_ways_as_the_file_does(
        string kind,
        string file,
        string heading,
        string column
    )
    {
        var rows = Csv.Read(pages.PathOf(kind, file)).GroupBy(row => row["id"], (_, own) => own.Last());
        string[] ids = [.. rows.OrderBy(row => row.Value(column)).Select(row => row["id"])];
        await using var page = await pages.Open(kind);
        await page.ClickAsync("#all summary");
        async Task<IEnumerable<string>> Sorted()
        {
            await page.ClickAsync(
                $"#all th:nth-child({1 + Array.IndexOf(await page.Texts("#all th"), heading)}) button"
            );
            return (await page.Texts("#all td button")).Select(title => title.TrimEnd(')')[^3..]);
        }
        Assert.Equal(ids, await Sorted());
        Assert.Equal(ids.Reverse(), await Sorted());
    }

    [Fact]
    public async Task A_merger_is_found_by_any_of_its_parts_and_has_the_figures_of_its_file()
    {
        await using var page = await Searched("marys 5", ReportPages.Mergers);
        var row = Csv.Read(pages.PathOf(ReportPages.Mergers, "mergers.csv"))[1];
        string Share(string column) => Say.Percent(row.Value(column), decimals: 1);
        Assert.EndsWith("(003 + 004 + 005)", Assert.Single(await page.Texts("#card h2")));
        Assert.StartsWith(
            $"{Share("saving")}\n{Share("saving_low")} to {Share("saving_high")}",
            Assert.Single(await page.Texts("#own td[data-heading='saving']"))
        );
        Assert.Equal(row["flag"] != "", Assert.Single(await page.Texts("#verdicts")).Contains("extrapolated"));
    }

    [Fact]
    public async Task The_card_is_in_view_after_a_search_on_a_small_laptop()
    {
        await using var page = await pages.Open(ReportPages.Study);
        await page.SetViewportAsync(new ViewPortOptions { Width = 1366, Height = 768 });
        await page.TypeAsync("#search", "007");
        double[] bottoms = await page.Read<double[]>(
            "all('#search, #own table').map(e => e.getBoundingClientRect().bottom)"
        );
        Assert.All(bottoms[..2], bottom => Assert.InRange(bottom, 20, 768));
    }

    [Fact]
    public async Task A_DEA_card_has_the_score_the_targets_and_the_peers_of_its_files()
    {
        await using var page = await Searched("row 12", "dea");
        var row = Csv.Read(pages.PathOf("dea", "observations.csv"))[11];
        Assert.Equal([Say.Percent(row.Value("efficiency"))], await page.Texts("#own td[data-heading='efficiency']"));
        Assert.StartsWith(
            Say.Amount(row.Value("target_discharges")),
            Assert.Single(await page.Texts("#own td[data-heading='discharges']"))
        );
        var peers = Csv.Read(pages.PathOf("dea", "peers.csv"))
            .Where(peer => peer["row"] == "12")
            .OrderByDescending(peer => peer.Value("weight"));
        Assert.Equal(
            [string.Join("; ", peers.Select(peer => $"row {peer["peer_row"]}: {peer.Value("weight"):F2}"))],
            await page.Texts("#own td.label")
        );
    }

    [Fact]
    public async Task A_productivity_card_has_the_producers_own_change()
    {
        await using var page = await Searched("007", "productivity");
        var row = Csv.Read(pages.PathOf("productivity", "productivity.csv")).Single(row => row["id"] == "007");
        Assert.Equal(
            [Say.Change(row.Value("productivity") - 1, decimals: 1)],
            await page.Texts("#own td[data-heading='productivity']")
        );
    }

    [Fact]
    public async Task The_mark_lies_on_the_producers_own_point()
    {
        await using var page = await Searched("007");
        const string Place = ".map(dot => dot.getAttribute('cx') + dot.getAttribute('cy'))";
        string[] own = await page.Read<string[]>($"all('.dots circle').filter(d => /007/.test(d.textContent)){Place}");
        string[] path = await page.Read<string[]>($"all('.mark circle'){Place}");
        Assert.Equal(2, path.Length);
        Assert.Equal(Assert.Single(own), path[^1]);
    }

    [Fact]
    public async Task A_producer_that_has_closed_is_marked_in_its_last_period()
    {
        await using var page = await Searched("000");
        Assert.Equal(["Östra Łódź 北京 0 (000), 2022"], await page.Texts(".mark.tip"));
    }

    [Fact]
    public async Task Several_matches_can_be_chosen_from_and_none_says_so()
    {
        await using var page = await Searched("mary");
        Assert.Equal(["20 clinics match. Type more to narrow them."], await page.Texts("#match-count"));
        string[] offered = await page.Texts("#matches button");
        await page.ClickAsync("#matches button:nth-child(3)");
        Assert.Equal([offered[2]], await page.Texts("#card h2"));

        await page.TypeAsync("#search", "x");
        Assert.Equal(["No clinic matches."], await page.Texts("#match-count, #card, .mark, #matches button"));
    }

    [Fact]
    public async Task A_point_shows_its_id_on_hover_and_its_card_on_a_click()
    {
        await using var page = await pages.Open(ReportPages.Study);
        const string Last = ".lead .dots circle:last-child";
        await page.HoverAsync(Last);
        Assert.Equal(["St Mary's 39 (039)"], await page.Texts(".tip"));
        await page.ClickAsync(Last);
        Assert.Equal(["St Mary's 39 (039)"], await page.Texts("#card h2"));
    }

    [Theory]
    [InlineData("id: id\nby: year"), InlineData("id: id"), InlineData("")]
    public async Task All_the_US_rows_make_a_page_under_5_MB(string layout)
    {
        string outputs = layout.Contains("by") ? "medicare_discharges,medicaid_discharges," : "";
        string job = $"""
            kind: study
            data: {RealFiles.Us}
            name: facility_type
            {layout}
            cost: cost
            outputs: {outputs}other_discharges
            slope_bound: none
            directions: median
            compare: none
            folds: 2
            significance: 0
            """;
        using var scratch = new Scratch();
        InProcess.Run(scratch, "us", job);
        Assert.InRange(new FileInfo(scratch["us/report.html"]).Length, 500_000, 5_000_000);

        await using var page = await pages.OpenFile(scratch["us/report.html"]);
        string id = layout == "" ? "row 1" : "010001";
        await page.TypeAsync("#search", id);
        Assert.Equal([$"STH ({id})"], await page.Texts("#card h2"));
        Assert.Equal(layout == "" ? 1 : 4, (await page.Texts("#own td[data-heading='cost']")).Length);
    }

    private async Task<IPage> Searched(string typed, string kind = ReportPages.Study)
    {
        var page = await pages.Open(kind);
        await page.TypeAsync("#search", typed);
        return page;
    }
}
