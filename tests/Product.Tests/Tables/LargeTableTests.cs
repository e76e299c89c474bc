using System.Globalization;
using System.Text;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Product.Tests;

/// <summary>Long tables take short cuts, which must change nothing.</summary>
public class LargeTableTests
{
    [Fact]
    public void Written_numbers_are_read_back_to_the_last_bit()
    {
        var random = new Random(1);
        var anyBits = Enumerable.Range(0, 20_000).Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64()));
        double[] numbers = [0, double.MinValue, -double.Epsilon, .. anyBits.Where(double.IsFinite)];
        using var csv = new MemoryStream();
        ResultTable.Of("t", numbers).Column("x", number => number).Build().WriteCsv(csv);

        var lines = Encoding.UTF8.GetString(csv.ToArray()).Split('\n')[1..^1];
        Assert.Equal(numbers, lines.Select(line => double.Parse(line, CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void A_fault_far_down_is_told_by_its_line()
    {
        string rows = string.Concat(Enumerable.Range(1, 5500).Select(row => $"u{row},{row}\n"));
        var file = new SourceFile("long.csv", Encoding.UTF8.GetBytes($"id,cost\n{rows}\"open,1\nu,2\n"));
        var fault = Assert.Throws<InputException>(() => PanelReader.Read([file], new Selection(["cost"])));
        Assert.Contains("a quotation mark in line 5502 is never closed", fault.Message);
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
}
