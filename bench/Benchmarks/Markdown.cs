using Sddf.Reports;

namespace Sddf.Benchmarks;

/// <summary>Tables as the manual holds them.</summary>
internal static class Markdown
{
    public static void Heading(params string[] columns)
    {
        Console.WriteLine();
        Row(columns);
        Console.WriteLine($"|{string.Concat(columns.Select(_ => "---|"))}");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Time(double seconds) =>
        seconds < 1 ? $"{Say.Amount(1000 * seconds)} ms" : $"{Say.Amount(seconds)} s";
}
