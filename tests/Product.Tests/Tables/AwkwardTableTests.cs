using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using Parquet.Serialization;
using Sddf.Tables;
using Sddf.Tables.Reading;

namespace Sddf.Product.Tests;

/// <summary>Synthetic tables with the habits of real ones.</summary>
public class AwkwardTableTests() : TableTests(Wanted)
{
    private const string Body = "Alder,12,2\nBirch,20,3\nCedar,31,5\nDogwood,47,8\nElm,100,10\n";
    private const string Clean = "name,cost,visits\n" + Body;
    private static readonly Selection Wanted = new(["cost", "visits"]);

    [Theory]
    [InlineData("All hospitals,210,28\n", ""), InlineData("Statewide,210,28\n", "")]
    [
        InlineData("", "Total general,210.4,28\n"),
        InlineData("", "Samtals,210.4,28\n"),
        InlineData("", "Total,210,5.6\n")
    ]
    [InlineData("", "Total,210,28\nAverage,42,6\nMedian,31,5\n")]
    public void A_total_is_left_out_wherever_it_stands_and_whatever_its_language(string above, string below)
    {
        string text = $"name,cost,visits\n{above}{Body}{below}";
        var panel = Read(text);
        AssertClean(panel);
        Assert.Contains("--keep-totals", Assert.Single(panel.Warnings));
        Assert.Empty(Read(text, Wanted with { KeepTotals = true }).Excluded);
    }

    [Fact]
    public void Subtotals_are_found_above_and_below_their_rows()
    {
        AssertClean(Read(Clean.Replace("Cedar", "Subtotal,32,5\nCedar") + "Subtotal,178,23\nGrand total,210,28\n"));
        AssertClean(Read(Clean.Replace("Alder", "Total,32,5\nAlder").Replace("Cedar", "Total,178,23\nCedar")));
    }

    [Theory]
    [InlineData("Birch", "Total"), InlineData("Elm", "Average"), InlineData("Alder", "Sum")]
    public void A_label_alone_makes_no_total(string name, string label)
    {
        var panel = Read(Clean.Replace(name, label));
        AssertClean(panel);
        Assert.Matches($"labelled '{label}'.*It is fitted", Assert.Single(panel.Warnings));
    }

    [Fact]
    public void A_labelled_row_larger_than_all_others_is_left_out_in_doubt()
    {
        var panel = Read(Clean + "Total,500,70\n");
        AssertClean(panel);
        Assert.Matches("labelled 'Total'.*It is left out", panel.Warnings[0]);
    }

    [Theory]
    [InlineData("name cost visits\nAlder 12 2\nBirch 20 3\nCedar 31 5\nDogwood 47 8\nElm 100 10\n")]
    [InlineData(
        "Costs by site\n\nname       cost  visits\nOld Alder    12       2\nBirch        20       3\nCedar of L   "
            + "31       5\nDogwood      47       8\nElm         100      10\n"
    )]
    [InlineData("\"cost\" \"visits\"\n\"1\" 12 2\n\"2\" 20 3\n\"a b\" 31 5\n\"4\" 47 8\n\"5\" 100 10\n")]
    [InlineData("  cost visits\n1   12      2\n2   20      3\n3   31      5\n4   47      8\n5  100     10\n")]
    [InlineData("cost\tvisits\na\t12\t2\nb\t20\t3\nc\t31\t5\nd\t47\t8\ne\t100\t10\n")]
    [InlineData("name,cost,visits\n,EUR million,thousands\n" + Body)]
    [InlineData("name;cost;visits\na;12;200%\nb;20;300 %\nc;31;500,0%\nd;47;800%\ne;100;1000%\n")]
    public void Spaces_row_names_units_and_percentages_give_the_clean_table(string text) => AssertClean(Read(text));

    [Fact]
    public void With_spaces_a_short_row_is_an_error_since_any_of_its_cells_may_be_the_absent_one() =>
        Assert.Contains(
            "row 2 (line 3): it has fewer cells",
            Refusal("beds cost visits x\n1 12 2 7\n20 3 7\n3 31 5 7\n")
        );

    [Theory]
    [InlineData("2", "3", ","), InlineData("V2", "v3", ";"), InlineData("2", "3", " ")]
    public void With_no_header_columns_go_by_number(string cost, string visits, string delimiter)
    {
        var panel = Read(Body.Replace(",", delimiter), new Selection([cost, visits]) { HasHeader = false });
        Assert.Equal([12, 20, 31, 47, 100, 2, 3, 5, 8, 10], panel.Numbers[cost].Concat(panel.Numbers[visits]));
    }

    [Fact]
    public void A_dash_is_missing_or_zero_as_the_user_says()
    {
        string text = Clean.Replace("31", "--").Replace(",8", ",–");
        var panel = Read(text);
        Assert.Equal([1, 2, 5], panel.Rows);
        Assert.Contains(panel.Warnings, warning => warning.Contains("--dash zero"));
        Assert.Equal([12, 20, 0, 47, 100], Read(text, Wanted with { Dash = DashRule.Zero }).Numbers["cost"]);
    }

    [Theory]
    [
        InlineData("region=0100", 2),
        InlineData("region=100", 1),
        InlineData("region!=0100", 1),
        InlineData("region>99", 3)
    ]
    public void A_leading_zero_makes_a_code_and_not_a_number(string condition, int rows) =>
        Assert.Equal(
            rows,
            Read(
                "region,cost,visits\n0100,1,2\n0100,3,4\n100,5,7\n",
                Wanted with
                {
                    Where = [Condition.Parse(condition)],
                }
            ).Rows.Length
        );

    [Fact]
    public void A_spreadsheets_error_is_named()
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("Data");
        sheet.Cell(1, 1).InsertData(new object[][] { ["cost", "visits"], [1, 2], [3, 4], [5, 7] });
        sheet.Cell(3, 1).Value = XLError.DivisionByZero;
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        Assert.Equal("#DIV/0! in cost", Assert.Single(Read(bytes.ToArray()).Excluded).Reason);
        Assert.Equal("#REF! in visits", Assert.Single(Read(Clean.Replace(",8", ",#REF!")).Excluded).Reason);
    }

    [Fact]
    public async Task Parquet_text_with_no_annotation_is_text()
    {
        using var bytes = new MemoryStream();
        await ParquetSerializer.SerializeAsync<Bare>(
            [new("Café"u8.ToArray(), 1, 2), new("b"u8.ToArray(), 3, 4)],
            bytes
        );
        Assert.Equal(["Café", "b"], Read(bytes.ToArray(), Wanted with { Period = "year" }).Labels["year"]);
    }

    [Fact]
    public void A_table_is_read_from_gzip_or_zip_unless_that_is_cut_short_or_holds_several()
    {
        static byte[] Zip(params string[] names)
        {
            using var bytes = new MemoryStream();
            using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
            {
                foreach (string name in names)
                {
                    using var entry = archive.CreateEntry(name).Open();
                    entry.Write(Encoding.UTF8.GetBytes(Clean));
                }
            }
            return bytes.ToArray();
        }

        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(Encoding.UTF8.GetBytes(Clean));
        byte[] whole = packed.ToArray();
        AssertClean(Read(whole));
        for (int length = 2; length < whole.Length - 8; length++)
            Assert.Throws<InputException>(() => Read(whole[..length]));

        AssertClean(Read(Zip("data/a.csv", "__MACOSX/data/._a.csv")));
        Assert.Contains("holds 2 files (a.csv, b.csv)", Refusal(Zip("a.csv", "b.csv")));
    }

    [Fact]
    public void The_odd_row_is_blamed_for_its_decimal_mark()
    {
        Assert.Contains("row 1 (line 2)", Refusal("cost\tvisits\n1,5\t2,5\n2.5\t3\n3.375\t4\n"));
        Assert.Contains(
            "only row 3 (line 4) has a decimal point",
            Read("cost;visits\n1,125;2\n2,375;3\n3.5;4\n").Warnings[0]
        );
        Assert.Empty(Read("cost,visits\n\"1,125\",2\n\"2,375\",3\n3.5,4\n").Warnings);
    }

    [Fact]
    public void A_line_past_the_limit_is_given_by_number() =>
        Assert.Contains("line 7 is longer", Refusal(Clean.Replace("\n", "\r\n") + new string('x', 2 << 20)));

    [Fact]
    public void Names_match_loosely_in_directions_and_one_column_is_not_taken_twice()
    {
        using var scratch = new Scratch();
        scratch.Write("data.csv", Clean.Replace(",3\n", ",-3\n"));
        var fitted = scratch.Sddf("fit data.csv --inputs cost --outputs visits --direction COST=1").Succeeded();
        Assert.Contains("cost=1, visits=0", fitted.Output);
        Assert.Contains("visits is negative in row 2", fitted.Errors);

        scratch
            .Sddf("fit data.csv --inputs cost --outputs visits,COST")
            .Refused("'cost' and 'COST' are the same column");
    }

    private static void AssertClean(Panel panel) =>
        Assert.Equal([12, 20, 31, 47, 100, 2, 3, 5, 8, 10], panel.Numbers["cost"].Concat(panel.Numbers["visits"]));

    public sealed record Bare(byte[] Year, double Cost, double Visits);
}
