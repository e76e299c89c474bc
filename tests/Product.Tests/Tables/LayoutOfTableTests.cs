using System.Text;
using ClosedXML.Excel;
using Sddf.Tables;
using Sddf.Tables.Reading;

namespace Sddf.Product.Tests;

/// <summary>One synthetic panel in the layouts, codes and encodings that users keep theirs in.</summary>
public class LayoutOfTableTests() : TableTests(Wanted)
{
    private const string Long = "firm,year,cost,visits\nA,2020,12,2\nB,2020,20,3\nA,2021,14,5\nB,2021,23,4\n";
    private const string WideRows = "A,12,2,14,5\nB,20,3,23,4\n";
    private static readonly Selection Wanted = new(["cost", "visits"]) { Id = "firm", Period = "year" };

    [Theory]
    [InlineData("firm,year,cost,visits\nA,2020,12,2\nB,,20,3\nA,2021,14,5\nB,,23,4\n", "year,firm,cost,visits")]
    [InlineData("firm,year,cost,visits\nA,2020,12,2\n,2021,14,5\nB,2020,20,3\n,2021,23,4\n", "blocks of ids")]
    [InlineData(
        "firm,year,Inputs,Outputs\n,,cost,visits\nA,2020,12,2\nB,2020,20,3\nA,2021,14,5\nB,2021,23,4",
        "two rows"
    )]
    public void Blocks_and_headers_of_several_rows_give_the_plain_panel(string text, string layout) =>
        Assert.True(RowsOf(Read(Long)).SequenceEqual(RowsOf(Read(text))), layout);

    [Theory]
    [InlineData($"firm,cost2020,visits2020,cost2021,visits2021\n{WideRows}")]
    [InlineData($"firm,2020 Cost,2020 Visits,2021 Cost,2021 Visits\n{WideRows}")]
    [InlineData($"firm,cost_2020,visits (2020),cost_2021,visits (2021),cost_per_day_2020\n{WideRows}")]
    [InlineData($",2020,,2021,\nfirm,cost,visits,cost,visits\n{WideRows}")]
    [InlineData("firm,cost,,visits,\n,2020,2021,2020,2021\nA,12,14,2,5\nB,20,23,3,4\n")]
    public void A_wide_panel_is_read_once_the_user_says_so(string text)
    {
        Assert.Contains("--wide", Refusal(text));
        var wide = Wanted with { IsWide = true };
        Assert.Equal(RowsOf(Read(Long)), RowsOf(Read(text, wide)));
        Assert.Equal([1, 2, 1, 2], Read(text, wide).Rows);
        Assert.Equal(
            [14, 23],
            Read(text, wide with { Period = null, Where = [Condition.Parse("year=2021")] }).Numbers["cost"]
        );
    }

    [Fact]
    public void A_period_that_one_variable_lacks_is_listed_as_missing()
    {
        var panel = Read("firm,cost1,visits1,cost2,visits2,cost3\nA,1,2,3,4,5\n", Wanted with { IsWide = true });
        Assert.Equal(new ExcludedRow(1, "A", "3", "missing visits"), Assert.Single(panel.Excluded));
    }

    [Fact]
    public void A_merged_label_holds_for_its_rows_and_a_merged_amount_counts_once()
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("Data");
        object[][] rows =
        [
            ["firm", "cost", "visits", "year"],
            ["A", 12, 2, 2020],
            ["B", 20, 3],
            ["A", 14, 5, 2021],
            ["B", "", 4, 2021],
        ];
        sheet.Cell(1, 1).InsertData(rows);
        sheet.Range("D2:D3").Merge();
        sheet.Range("B4:B5").Merge();
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        var panel = Read(bytes.ToArray());
        Assert.Equal(["2020", "2020", "2021"], panel.Labels["year"]);
        Assert.Equal("missing cost", Assert.Single(panel.Excluded).Reason);
    }

    [Fact]
    public void The_advice_for_a_repeated_name_works()
    {
        const string Text = "firm,year,cost,visits,cost\nA,1,12,2,13\nB,1,20,3,21\n";
        Assert.Contains("Write cost#3 or cost#5", Refusal(Text));
        Assert.Equal([13, 21], Read(Text, new Selection(["cost#5", "visits"])).Numbers["cost#5"]);
    }

    [Theory]
    [
        InlineData("..", ""),
        InlineData(":", ""),
        InlineData("…", ""),
        InlineData("-999.0", "-999"),
        InlineData("k.A.", "x,k.a.")
    ]
    public void A_missing_code_leaves_its_row_out(string cell, string codes) =>
        Assert.Equal(
            [2, 3, 4],
            Read(
                Long.Replace(",12,", $",{cell},"),
                Wanted with
                {
                    MissingCodes = codes.Split(',', StringSplitOptions.RemoveEmptyEntries),
                }
            ).Rows
        );

    [Theory]
    [InlineData("-9"), InlineData("-99"), InlineData("-9999")]
    public void A_usual_code_is_refused_unless_its_column_has_other_negatives_or_the_user_rules_it_out(string code)
    {
        string text = Long.Replace(",20,", $",{code},");
        Assert.Matches($"row 2 .*'cost'.*--na {code}", Refusal(text));
        Assert.Equal(4, Read(text, Wanted with { MissingCodes = ["none"] }).Rows.Length);
        var warned = Read(text.Replace(",14,", ",-14,"), Wanted with { Inputs = ["cost"] });
        Assert.Contains("The input cost is negative", Assert.Single(warned.Warnings));
    }

    [Theory]
    [InlineData(","), InlineData(";"), InlineData("\t"), InlineData("|"), InlineData(" ")]
    public void A_grouped_number_beside_a_whole_one_is_ambiguous_between_any_delimiters(string delimiter) =>
        Assert.Contains("--decimal", Refusal(Long.Replace(",12,", ",1.570,").Replace(",", delimiter)));

    [Fact]
    public void Names_that_recur_with_the_ids_are_periods_and_need_their_order()
    {
        string text = Long.Replace("2020", "before").Replace("2021", "after");
        Assert.Contains("--periods", Refusal(text));
        Assert.Equal(
            ["before", "after"],
            Read(text, Wanted with { PeriodsInOrder = ["before", "after"] }).Levels("year")
        );
        Assert.Equal(["A", "B"], Read(text, Wanted with { Period = "firm" }).Levels("firm"));
    }

    [Theory]
    [
        InlineData("cp1251", 1251),
        InlineData("Windows-1251", 1251),
        InlineData("KOI8_R", 20866),
        InlineData("cp866", 866)
    ]
    [
        InlineData("utf8", 65001),
        InlineData("utf-8-sig", 65001),
        InlineData("utf-16", 1200),
        InlineData("UTF-16BE", 1201)
    ]
    [InlineData("gbk", 936), InlineData("shift-jis", 932), InlineData("iso8859-5", 28595)]
    public void An_encoding_goes_by_its_usual_names(string name, int page)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
        Assert.Equal(
            "Я",
            Read(encoding.GetBytes(Long.Replace("A,", "Я,")), Wanted with { Encoding = name }).Labels["firm"][0]
        );
    }

    [Theory]
    [InlineData("Café"), InlineData("Müller")]
    public void One_accent_in_UTF8_stays_as_it_is(string name) =>
        Assert.Equal(name, Read(Long.Replace("A,2020", $"{name},2020")).Labels["firm"][0]);

    [Fact]
    public void A_column_that_is_not_found_in_another_encoding_names_the_option() =>
        Assert.Contains("--encoding", Refusal(Encoding.Latin1.GetBytes(Long.Replace("cost", "coût"))));

    private static IEnumerable<((string, string), double, double)> RowsOf(Panel panel) =>
        panel.Labels["firm"].Zip(panel.Labels["year"]).Zip(panel.Numbers["cost"], panel.Numbers["visits"]).Order();
}
