using System.Text.Json.Serialization;

namespace Sddf.Reports;

/// <summary>What a command prints when its files are written.</summary>
/// <param name="Text">A short table of results.</param>
/// <param name="Warnings">What the user should know.</param>
/// <param name="Failure">Why the results, though written, are not the answer; null if they are.</param>
internal sealed record Digest(
    [property: JsonPropertyName("text")] string Text,
    [property: JsonPropertyName("warnings")] string[] Warnings,
    [property: JsonPropertyName("failure")] string? Failure = null
)
{
    /// <summary>
    /// Rows as columns of plain text. The first <paramref name="labels"/> columns are set left and the rest right.
    /// </summary>
    public static string Align(IEnumerable<string[]> rows, int labels)
    {
        string[][] all = [.. rows.Select(row => Array.ConvertAll(row, Spelling.Printable))];
        int[] widths = [.. all[0].Select((_, c) => all.Max(row => row[c].Length))];
        return string.Concat(
            all.Select(row =>
                string.Join(
                        "  ",
                        row.Select((cell, c) => c < labels ? cell.PadRight(widths[c]) : cell.PadLeft(widths[c]))
                    )
                    .TrimEnd() + "\n"
            )
        );
    }
}
