using System.Globalization;
using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using Parquet.Serialization;
using Sddf.Tables;
using Sddf.Tables.Reading;

namespace Sddf.Product.Tests;

public class ReaderTests() : TableTests(Wanted)
{
    private const string Clean =
        "id,year,cost,all_visits\n007,2023,1234567.5,1200\nCafé,2023,-250,30\n0100,2024,0.25,45000\n";
    private static readonly Selection Wanted = new(["cost", "all_visits"]) { Id = "id", Period = "year" };

    public static TheoryData<string> Spellings =>
        [
            Clean.Replace("\n", "\r\n"),
            Clean.Replace('\n', '\r'),
            Clean.TrimEnd(),
            Clean.Replace(',', '\t'),
            Clean.Replace(',', '|'),
            Clean.Replace(",", " , "),
            Clean.Replace(',', ';').Replace('.', ','),
            "sep=;\n" + Clean.Replace(',', ';'),
            "Hospital costs\nAll, by year\n\n" + Clean,
            Clean.Replace("\n", ",,\n,,,,,\n"),
            string.Concat(Clean.Split('\n').Select(line => $",{line}\n")),
            Clean.Replace("id,year,cost,all_visits", "ID, Year ,COST,All Visits"),
            Clean.Replace("2023", "2023.0"),
            Clean.Replace("007,", "\"=\"\"007\"\"\","),
            Clean + "id,year,cost,all_visits\n",
            "id,year,cost,all_visits\n007,2023,\"$1,234,567.50\",\"1,200\"\n"
                + "Café,2023,($250.00),30\n0100,2024,$ .25,\"45,000\"\n",
            "id;year;cost;all_visits\n007;2023,0;1.234.567,50 €;1.200\nCafé;2023;−250 "
                + "€;30\n0100;2024;0,25;45\u00A0000\n",
            "id;year;cost;all_visits\n007;2023;1'234'567.5;1.2E3\nCafé;2023;250-;+30\n0100;2024;0.25;45 000\n",
        ];

    [Theory]
    [MemberData(nameof(Spellings))]
    public void Any_spelling_gives_the_clean_table(string text) => AssertClean(Read(text));

    [Theory]
    [
        InlineData("utf-8", true),
        InlineData("utf-16", true),
        InlineData("utf-16BE", true),
        InlineData("utf-32", true),
        InlineData("latin1", false)
    ]
    public void Any_encoding_gives_the_clean_table(string name, bool mark) =>
        AssertClean(
            Read([
                .. mark ? Encoding.GetEncoding(name).GetPreamble() : [],
                .. Encoding.GetEncoding(name).GetBytes(Clean),
            ])
        );

    [Fact]
    public void Another_code_page_can_be_named() =>
        Assert.Equal(
            "Łódź",
            Read(
                CodePagesEncodingProvider.Instance.GetEncoding(1250)!.GetBytes(Clean.Replace("Café", "Łódź")),
                Wanted with
                {
                    Encoding = "windows-1250",
                }
            ).Labels["id"][1]
        );

    [Theory]
    [
        InlineData("Total,,1234317.75,46230\n", "a totals row"),
        InlineData("Grand total:,,1,2\n", "a totals row"),
        InlineData(",Total,1,2\n", "a totals row")
    ]
    [
        InlineData("\nSource: the state, 2024\n", "a note under the table"),
        InlineData("* provisional,,,\n", "a note under the table")
    ]
    public void Totals_and_notes_are_listed_and_not_fitted(string tail, string reason)
    {
        var panel = Read(Clean + tail);
        AssertClean(panel);
        Assert.Equal(reason, Assert.Single(panel.Excluded).Reason);
    }

    [Fact]
    public void An_unlabelled_row_of_sums_is_a_totals_row_but_a_hospital_named_Total_is_not()
    {
        var panel = Read(
            "id,year,cost,all_visits\nTotal Care,1,1,2\nb,1,2,3\nc,1,3,5\nd,1,4,7\ne,1,5,11\nStatewide,1,15,28\n"
        );
        Assert.Equal((5, "Statewide"), (panel.Rows.Length, Assert.Single(panel.Excluded).Id));
    }

    [Fact]
    public void A_rating_of_Average_is_not_a_totals_row_but_a_closing_Mean_is()
    {
        var panel = Read(
            "rating,id,year,cost,all_visits\n"
                + string.Concat(
                    Enumerable.Range(1, 8).Select(i => $"{(i % 2 == 0 ? "Average" : "Good")},h{i},1,{i},7\n")
                )
                + "Mean,,1,4.5,7\n"
        );
        Assert.Equal((8, 9), (panel.Rows.Length, Assert.Single(panel.Excluded).Row));
    }

    [Theory]
    [InlineData(""), InlineData("NA"), InlineData("N/A"), InlineData("."), InlineData("?"), InlineData("#N/A")]
    public void A_missing_value_leaves_its_row_out_or_stops(string missing)
    {
        string text = Clean.Replace("-250", missing);
        var panel = Read(text);
        Assert.Equal([1, 3], panel.Rows);
        Assert.Equal(new ExcludedRow(2, "Café", "2023", "missing cost"), Assert.Single(panel.Excluded));
        Assert.StartsWith("1 of 3 rows", panel.Warnings[0]);
        Assert.Contains("row 2 (line 3), column 'cost'", Refusal(text, Wanted with { Missing = MissingRule.Error }));
    }

    [Theory]
    [InlineData("-250", "lots", "data.csv: row 2 (line 3), column 'cost': 'lots' is not a number.")]
    [InlineData("45000", "many", "row 3 (line 4), column 'all_visits'")]
    [InlineData("-250", "1e999", "not a number")]
    [InlineData("-250", "\"12,34\"", "not a number")]
    [InlineData("-250", "1,250", "more cells than the header")]
    [InlineData("-250", "\"250", "never closed")]
    [InlineData("cost", "costs", "no column 'cost'. Did you mean 'costs'?")]
    [InlineData("all_visits", "all_visits,cost", "could be column 3 or 5")]
    public void Faults_name_their_place(string from, string to, string message) =>
        Assert.Contains(message, Refusal(Clean.Replace(from, to)));

    [Fact]
    public void An_ambiguous_number_names_the_option_that_settles_it()
    {
        const string text = "id;year;cost;all_visits\na;1;1,234;5\nb;1;7;6\n";
        Assert.Contains("--decimal", Refusal(text));
        Assert.Equal(
            (1234, 1.234),
            (
                Read(text, Wanted with { DecimalMark = DecimalMark.Point }).Numbers["cost"][0],
                Read(text, Wanted with { DecimalMark = DecimalMark.Comma }).Numbers["cost"][0]
            )
        );
    }

    [Theory]
    [
        InlineData("year=2023.0", "1,2"),
        InlineData("year!=2023", "3"),
        InlineData("cost>0 all_visits<2000", "1"),
        InlineData("cost<=0.25", "2,3"),
        InlineData("id=café", "2")
    ]
    public void Conditions_pick_rows(string conditions, string rows) =>
        Assert.Equal(
            rows,
            string.Join(
                ',',
                Read(Clean, Wanted with { Where = [.. conditions.Split(' ').Select(Condition.Parse)] }).Rows
            )
        );

    [Fact]
    public void Several_files_are_one_panel_and_repeats_and_free_hospitals_are_warned_of()
    {
        var panel = PanelReader.Read(
            [
                new SourceFile("a", Encoding.UTF8.GetBytes(Clean)),
                new SourceFile("b", "all_visits;cost;year;id\n5;1,5;2023;007\n"u8.ToArray()),
            ],
            Wanted with
            {
                Cost = "cost",
            }
        );
        Assert.Equal((4, 1.5), (panel.Rows[3], panel.Numbers["cost"][3]));
        Assert.Collection(
            panel.Warnings,
            warning => Assert.Contains("'007'", warning),
            warning => Assert.Contains("zero or less", warning)
        );
    }

    [Fact]
    public void A_workbook_is_read_from_the_sheet_that_has_the_columns()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Notes").Cell(1, 1).Value = "About";
        var sheet = book.AddWorksheet("Data");
        sheet.Cell(1, 1).Value = "A title";
        sheet
            .Cell(3, 2)
            .InsertData(
                new object[][]
                {
                    ["id", "year", "cost", "all visits"],
                    [7, 2023, 1234567.5, 1200],
                    ["Café", 2023, -250, "30"],
                    ["0100", 2024, 0.25, 45000],
                }
            );
        sheet.Cell(4, 2).Style.NumberFormat.Format = "000";
        byte[] Saved()
        {
            var bytes = new MemoryStream();
            book.SaveAs(bytes);
            return bytes.ToArray();
        }
        AssertClean(Read(Saved()));
        sheet.CopyTo("Copy");
        byte[] both = Saved();
        Assert.Contains("--sheet", Refusal(both));
        AssertClean(Read(both, Wanted with { Sheet = "copy" }));
        Assert.Contains("Did you mean 'Data'", Refusal(both, Wanted with { Sheet = "Dat" }));
        Assert.Throws<InputException>(() => Read(both[..500]));
    }

    [Fact]
    public async Task Parquet_is_read_with_its_nulls()
    {
        using var bytes = new MemoryStream();
        await ParquetSerializer.SerializeAsync<Hospital>(
            [
                new("007", 2023, 1234567.5, 1200),
                new("Café", 2023, -250, 30),
                new("0100", 2024, 0.25, 45000),
                new("x", 2024, null, 1),
            ],
            bytes
        );
        var panel = Read(bytes.ToArray());
        AssertClean(panel);
        Assert.Equal("missing cost", Assert.Single(panel.Excluded).Reason);
        Assert.Throws<InputException>(() => Read(bytes.ToArray()[..100]));
    }

    [Fact]
    public void Files_past_the_limits_are_refused()
    {
        Assert.Contains("line 1 is longer", Refusal(new string('x', 3 << 20)));
        Assert.Contains("columns; the limit", Refusal(string.Join(',', Enumerable.Range(0, 6000))));
        using var bomb = new MemoryStream();
        using (var archive = new ZipArchive(bomb, ZipArchiveMode.Create, leaveOpen: true))
        using (var entry = archive.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            byte[] megabyte = new byte[1 << 20];
            for (int written = 0; written < 600; written++)
                entry.Write(megabyte);
        }
        Assert.Contains("unpacks to more", Refusal(bomb.ToArray()));
        using var scratch = new Scratch();
        using (var sparse = File.Create(scratch["huge.csv"]))
            sparse.SetLength(300 << 20);
        Assert.Contains(
            "limit of 256 MB",
            Assert.Throws<InputException>(() => SourceFile.Open(scratch["huge.csv"])).Message
        );
    }

    [Fact]
    public void Random_tables_survive_random_styles()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            T Pick<T>(params T[] options) => options[random.Next(options.Length)];
            string mark = Pick(".", ",");
            string delimiter = Pick(",", ";", "\t");
            string end = Pick("\n", "\r\n", "\r");
            string format = Pick("F2", "N2", "C2");
            var style = new NumberFormatInfo
            {
                CurrencySymbol = Pick("$", "€", "£"),
                CurrencyNegativePattern = random.Next(16),
                CurrencyPositivePattern = random.Next(4),
            };
            style.NumberDecimalSeparator = style.CurrencyDecimalSeparator = mark;
            style.NumberGroupSeparator = style.CurrencyGroupSeparator = Pick(
                mark == "." ? "," : ".",
                " ",
                "\u202F",
                "'"
            );
            var rows = Enumerable
                .Range(0, 1 + random.Next(20))
                .Select(i =>
                    (
                        Id: Pick("0", "a\"b", "x,y;z", "two\nlines", "=1+1") + i,
                        Cost: Math.Round((random.NextDouble() - 0.2) * Math.Pow(10, random.Next(10)), 2) + 0
                    )
                )
                .ToArray();
            string Line(params string[] cells) =>
                string.Join(delimiter, cells.Select(cell => $"\"{cell.Replace("\"", "\"\"")}\"")) + end;
            var panel = Read(
                Pick("", "Title" + end)
                    + Line("id", "year", "cost", "all_visits")
                    + string.Concat(rows.Select(row => Line(row.Id, "2023", row.Cost.ToString(format, style), "1")))
            );
            Assert.Equal(rows, panel.Labels["id"].Zip(panel.Numbers["cost"]));
        }
    }

    [Fact]
    public void Damaged_bytes_give_a_panel_or_a_message_and_never_a_crash()
    {
        var random = new Random(2);
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(Clean)[..random.Next(40, Clean.Length)];
            for (int changes = random.Next(4); changes > 0; changes--)
            {
                bytes[random.Next(bytes.Length)] =
                    trial % 2 == 0 ? (byte)random.Next(256) : "\",;.\n-($e"u8[random.Next(9)];
            }
            if (Record.Exception(() => Read(bytes)) is { } error)
            {
                refused += Assert.IsType<InputException>(error).Message.StartsWith("data.csv", StringComparison.Ordinal)
                    ? 1
                    : -10_000;
            }
        }
        Assert.InRange(refused, 100, 2900);
    }

    private static void AssertClean(Panel panel)
    {
        Assert.Equal([1, 2, 3], panel.Rows);
        Assert.Equal(["007", "Café", "0100", "2023", "2023", "2024"], panel.Labels["id"].Concat(panel.Labels["year"]));
        Assert.Equal(
            [1234567.5, -250, 0.25, 1200, 30, 45000],
            panel.Numbers["cost"].Concat(panel.Numbers["all_visits"])
        );
    }

    public sealed record Hospital(string Id, int Year, double? Cost, long AllVisits);
}
