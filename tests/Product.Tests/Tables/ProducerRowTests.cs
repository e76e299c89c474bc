using Sddf.Tables.Reading;

namespace Sddf.Product.Tests;

/// <summary>
/// Rows that are no producers are left out by their numbers and their shape, and producers never are.
/// </summary>
public class ProducerRowTests() : TableTests(Wanted)
{
    private static readonly Selection Wanted = new(["cost", "visits"]);

    public static TheoryData<bool, bool, bool> Layouts =>
        [.. from above in Both from means in Both from rate in Both select (above, means, rate)];

    private static bool[] Both => [false, true];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Subtotals_are_found_by_their_numbers_alone(bool above, bool means, bool withRate)
    {
        var random = new Random(1);
        var selection = withRate ? new Selection(["cost", "visits", "rate"]) : Wanted;
        for (int trial = 0; trial < 100; trial++)
        {
            double[] Producer(int _)
            {
                double visits = Math.Round(5000 * Math.Exp(3 * random.NextDouble()));
                return [Math.Round(visits * (200 + 200 * random.NextDouble()), 2), visits, random.Next(60, 95)];
            }
            string Summary(IEnumerable<double[]> rows)
            {
                double Of(int c) => means ? rows.Average(row => row[c]) : rows.Sum(row => row[c]);
                double rate = rows.Sum(row => row[1] * row[2]) / rows.Sum(row => row[1]);
                return $"Kopā,{Of(0):F2},{Of(1):F1},{rate:F0}";
            }
            string[] Framed(IEnumerable<string> lines, string summary) =>
                above ? [summary, .. lines] : [.. lines, summary];

            double[][][] groups =
            [
                .. Enumerable
                    .Range(0, random.Next(2, 6))
                    .Select(_ => Enumerable.Range(0, random.Next(2, 30)).Select(Producer).ToArray()),
            ];
            var body = groups.SelectMany(group =>
                Framed(group.Select(row => $"x,{string.Join(',', row)}"), Summary(group))
            );
            double[][] all = [.. groups.SelectMany(group => group)];
            string text = $"name,cost,visits,rate\n{string.Join('\n', body)}\n{Summary(all)}\n";
            Assert.Equal(all.Select(row => row[0]), Read(text, selection).Numbers["cost"]);
        }
    }

    [Fact]
    public void A_group_of_one_and_totals_of_interleaved_periods_are_found()
    {
        const string Groups =
            "a,1234,567\nb,2345,678\nS,3579,1245\nc,911,113\nd,813,207\nS,1724,320\ne,77,31\nS,77,31\n";
        Assert.Equal([1234, 2345, 911, 813, 77], Read($"name,cost,visits\n{Groups}G,5380,1596\n").Numbers["cost"]);

        const string Years = "a,1,1234,567\na,2,1301,580\nb,1,2345,678\nb,2,2400,701\nS,1,3579,1245\nS,2,3701,1281\n";
        Assert.Equal([1, 2, 3, 4], Read($"name,year,cost,visits\n{Years}", Wanted with { Period = "year" }).Rows);
        Assert.Equal(
            [2, 4],
            Read($"name,year,cost,visits\n{Years}", Wanted with { Where = [Condition.Parse("year=2")] }).Rows
        );
    }

    /// <summary>Small whole numbers do add up by chance, so a few of these tables must lose a row.</summary>
    [Theory]
    [InlineData(10), InlineData(100), InlineData(1000)]
    public void Producers_are_taken_for_totals_in_under_one_random_table_of_five_hundred(int largest)
    {
        var random = new Random(largest);
        string Row(int _) =>
            random.Next(1, largest) is var cost ? $"{cost},{1 + (int)(cost * (0.5 + random.NextDouble()))}\n" : "";
        int Lost(int _) =>
            Read("cost,visits\n" + string.Concat(Enumerable.Range(0, random.Next(4, 80)).Select(Row))).Excluded.Length;
        Assert.InRange(Enumerable.Range(0, 3000).Sum(Lost), 0, 5);
    }

    [Theory]
    [InlineData("california-hospitals.csv"), InlineData("california-hospitals-uncleaned.csv")]
    [InlineData("us-hospitals.csv"), InlineData("finland-electricity.csv"), InlineData("oecd-emissions.csv")]
    public void No_row_of_a_real_file_is_dropped_whichever_two_columns_are_read(string name)
    {
        var rows = Csv.Shared($"data/{name}");
        var file = SourceFile.Open(Needs.Shared($"data/{name}"));
        string? id = rows[0].Header.FirstOrDefault(column => column is "id" or "Country");
        string? year = rows[0].Header.FirstOrDefault(column => column is "year" or "Year");
        string[] numbers =
        [
            .. rows[0].Header.Except([id!]).Where(column => rows.All(row => double.TryParse(row[column], out _))),
        ];
        var pairs = numbers.SelectMany((first, at) => numbers[(at + 1)..].Select(second => new[] { first, second }));
        Assert.All(pairs.Append(numbers), columns =>
        {
            Assert.Empty(PanelReader.Read([file], new Selection(columns)).Excluded);
            Assert.Empty(PanelReader.Read([file], new Selection(columns) { Id = id, Period = year }).Excluded);
        });
    }

    [Fact]
    public void A_row_with_no_id_is_left_out_only_if_all_others_have_one()
    {
        const string Text = "id,cost,visits\na,12,2\n,20,3\nc,31,5\nd,47,9\n";
        var byId = Wanted with { Id = "id" };
        Assert.Equal(2, Assert.Single(Read(Text, byId).Excluded).Row);
        Assert.Empty(Read(Text, byId with { KeepTotals = true }).Excluded);
        Assert.Empty(Read(Text.Replace("c,31", ",31"), byId).Excluded);
    }

    [Theory]
    [InlineData(",Tsd. €,Anzahl"), InlineData(",1000,1"), InlineData("Einheit,EUR 1000,1000"), InlineData(",'000,")]
    [InlineData(",2023,2022"), InlineData("year,2023,2023"), InlineData("1,2,3"), InlineData("(1),(2),(3)")]
    [InlineData("А,1,2"), InlineData(",Total,Total\n,\"1,000\",No.\n1,2,3")]
    public void Units_years_and_column_numbers_under_the_header_are_left_out(string headings) =>
        Assert.Equal(
            [120.5, 340, 260],
            Read($"firm,cost,visits\n{headings}\nA,120.5,150\nB,340,330\nC,260,520\n").Numbers["cost"]
        );

    [Theory]
    [InlineData("1,2,3\n2,3,5\n3,5,9\n"), InlineData("A,1000,100\nB,900,70\nC,500,45\n")]
    [InlineData("A,2010,1950\nB,900,70\nC,500,45\n"), InlineData("# 1,12,2\n# a comment\n# 2,20,3\n# 3,31,7\n")]
    public void A_first_producer_that_looks_like_a_heading_or_a_comment_is_kept(string rows) =>
        Assert.Equal([1, 2, 3], Read($"id,cost,visits\n{rows}").Rows);

    [Theory]
    [InlineData("H3,Elm,199,745,872,100", ""), InlineData("H3,Elm,199,745,872,100,", ",")]
    [InlineData("H3,Elm,1,199,745,872,100", ",,"), InlineData("H3,199745,872,100", "")]
    [InlineData("H3,Elm, Inc,199745,872,100", ""), InlineData("H3,Elm,,199745,872,100", ",")]
    public void A_shifted_row_is_an_error_that_names_its_line(string row, string ending)
    {
        string Line(int at) => at == 3 ? row : $"H{at},Oak,{150_000 + 91_337 * at},{700 + 213 * at},{90 + at}{ending}";
        string text = "id,name,cost,visits,beds,note,more\n" + string.Join('\n', Enumerable.Range(0, 9).Select(Line));
        Assert.Contains("(line 5): its cells have shifted", Refusal(text));
    }

    [Fact]
    public void A_quoted_cell_may_hold_lines_and_a_name_an_inch_mark()
    {
        const string Text =
            "name,cost,visits,address\nA,12,2,\"1 Elm St, Suite 4,\nSpringfield, IL, 62701\"\n"
            + "12\" pipes,20,3,x\nC,31,7,x\n8\" pipes,47,8,x\n";
        Assert.Equal([12, 20, 31, 47], Read(Text).Numbers["cost"]);
    }
}
