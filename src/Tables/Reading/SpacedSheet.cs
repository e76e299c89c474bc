using System.Text;
using System.Text.RegularExpressions;

namespace Sddf.Tables.Reading;

/// <summary>
/// Text whose cells are split by spaces, or aligned in columns. A cell in double quotes may hold spaces.
/// </summary>
internal static partial class SpacedSheet
{
    /// <summary>Enough lines to outweigh any title.</summary>
    private const int SampledLines = 300;

    /// <summary>
    /// The rows split at every space, and only at two or more, so that a name may hold one. The way that gives more
    /// lines of one width comes first.
    /// </summary>
    public static IEnumerable<IEnumerable<SheetRow>> Readings(SourceFile file, Encoding encoding)
    {
        string[] sample = [.. Lines(file, encoding).Take(SampledLines)];
        foreach (var pattern in new[] { Word(), WideCell() }.OrderByDescending(each => AlikeLines(sample, each)))
            yield return Rows(file, encoding, pattern);
    }

    private static IEnumerable<SheetRow> Rows(SourceFile file, Encoding encoding, Regex pattern)
    {
        foreach (var (index, line) in Lines(file, encoding).Index())
            yield return new SheetRow(index + 1, [.. pattern.Matches(line).Select(CellOf)]);
    }

    /// <summary>How many lines have the commonest number of cells, among those that have several.</summary>
    private static int AlikeLines(string[] lines, Regex pattern) =>
        lines
            .CountBy(line => pattern.Count(line))
            .Where(width => width.Key > 1)
            .Select(width => width.Value)
            .Append(0)
            .Max();

    private static Cell CellOf(Match match) =>
        match.Groups["quoted"] is { Success: true } quoted
            ? quoted.Value.Replace("\\\"", "\"", StringComparison.Ordinal)
            : match.Value;

    private static IEnumerable<string> Lines(SourceFile file, Encoding encoding)
    {
        using var reader = new StreamReader(file.OpenRead(), encoding);
        while (reader.ReadLine() is { } line)
            yield return line;
    }

    [GeneratedRegex(
        """
            "(?<quoted>(?>\\.|[^"\\])*)"|[^ \t]+
            """
    )]
    private static partial Regex Word();

    [GeneratedRegex(@"[^ \t]+(?: [^ \t]+)*")]
    private static partial Regex WideCell();
}
