using System.Globalization;
using System.Text;
using Sddf.Tables;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Product.Tests;

/// <summary>Long tables take short cuts, which must change nothing.</summary>
public class LargeTableTests
{
    [Fact]
    public void Numbers_are_written_as_the_runtime_writes_them_however_often_they_repeat()
    {
        var random = new Random(1);
        double[] pool =
        [
            0,
            double.MinValue,
            -double.Epsilon,
            -2.2250738585072014E-308,
            .. Enumerable.Range(0, 20_000).Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64())),
        ];
        AssertWrittenAsByTheRuntime([.. pool.Concat(random.GetItems(pool, 100_000)).Where(double.IsFinite)]);
    }

    [Fact]
    public void Numbers_of_everyday_sizes_are_written_as_the_runtime_writes_them()
    {
        var random = new Random(1);
        IEnumerable<double> OfEachKind(int _)
        {
            double fewDigits = random.Next(1, 1000) * Math.Pow(10, random.Next(-16, 16));
            double fewBits = Math.ScaleB(1 + random.NextInt64(1L << random.Next(1, 53)), -random.Next(60));
            double any = Math.ScaleB(1 + random.NextDouble(), random.Next(-45, 56));
            return [fewDigits, -fewDigits, Math.BitIncrement(fewDigits), Math.BitDecrement(fewDigits), fewBits, any];
        }

        AssertWrittenAsByTheRuntime([.. Enumerable.Range(0, 50_000).SelectMany(OfEachKind)]);
    }

    [Fact]
    public void Plain_decimals_are_read_as_the_runtime_reads_them()
    {
        var random = new Random(1);
        string Draw(int _)
        {
            string digits = random.GetString("0123456789", random.Next(1, 19));
            return random.Next(4) == 0 ? digits : digits.Insert(random.Next(digits.Length + 1), ".");
        }

        Assert.All(Enumerable.Range(0, 50_000).Select(Draw), text =>
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), NumberText.Parse(text, DecimalMark.Point))
        );
        Assert.All(["", ".", "1.2.3", "1..", "١٢"], text => Assert.Null(NumberText.Parse(text, DecimalMark.Point)));
    }

    [Theory]
    [InlineData(999), InlineData(1000), InlineData(2999), InlineData(20_000)]
    public void A_second_thread_reads_the_same_rows(int rows)
    {
        var panel = ReadOnTwoThreads(CountingTo(rows));
        Assert.Equal(Enumerable.Range(1, rows).Select(row => (double)row), panel.Numbers["cost"]);
        Assert.Equal(Enumerable.Range(1, rows).Select(row => $"u{row}"), panel.Labels["id"]);
    }

    [Fact]
    public void A_fault_that_the_second_thread_meets_is_told_by_its_line()
    {
        var fault = Assert.Throws<InputException>(() => ReadOnTwoThreads(CountingTo(5500) + "\"open,1\nu,2\n"));
        Assert.Contains("a quotation mark in line 5502 is never closed", fault.Message);
    }

    [Fact]
    public void A_reader_that_leaves_early_stops_the_second_thread()
    {
        int read = 0;
        var endless = Enumerable.Range(0, int.MaxValue).Select(line => new SheetRow(read = line, []));
        Assert.Equal(1500, ReadAhead.Of(endless).ElementAt(1500).Line);
        Assert.InRange(read, 1500, 10_000);
    }

    [Fact]
    public void Rows_after_the_decimal_mark_is_settled_are_read_as_those_before()
    {
        const string Rows = "1.50,007,2.5\n\"$1,200.5\",8,1e3\nNA,9,1\n3,7,1.234\n";
        string text = "cost,code,visits\n" + string.Concat(Enumerable.Repeat(Rows, 2000));
        var selection = new Selection(["cost", "code", "visits"]) { Id = "cost", Where = [Condition.Parse("code!=7")] };
        var panel = PanelReader.Read([new SourceFile("long.csv", Encoding.UTF8.GetBytes(text))], selection);

        Assert.Equal(2000, panel.Excluded.Length);
        Assert.All(panel.Labels["cost"].Chunk(2), ids => Assert.Equal(["1.50", "$1,200.5"], ids));
        Assert.All(panel.Numbers["code"].Chunk(2), codes => Assert.Equal([7, 8], codes));
        Assert.All(panel.Numbers["visits"].Chunk(2), visits => Assert.Equal([2.5, 1000], visits));
    }

    private static void AssertWrittenAsByTheRuntime(double[] numbers)
    {
        using var csv = new MemoryStream();
        ResultTable.Of("t", numbers).Column("x", number => number).Build().WriteCsv(csv);

        var expected = numbers.Select(number => number.ToString("R", CultureInfo.InvariantCulture));
        Assert.Equal(["x", .. expected, ""], Encoding.UTF8.GetString(csv.ToArray()).Split('\n'));
    }

    private static string CountingTo(int rows) =>
        "id,cost\n" + string.Concat(Enumerable.Range(1, rows).Select(row => $"u{row},{row}\n"));

    private static Panel ReadOnTwoThreads(string text)
    {
        var file = new SourceFile("long.csv", Encoding.UTF8.GetBytes(text)) { Threads = 2 };
        return PanelReader.Read([file], new Selection(["cost"]) { Id = "id" });
    }
}
