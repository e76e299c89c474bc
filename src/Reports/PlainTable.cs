using System.Text;

namespace Sddf.Reports;

/// <summary>Tables for a terminal.</summary>
public static class PlainTable
{
    /// <summary>The first <paramref name="labels"/> columns are set left and the rest right.</summary>
    public static string Of(IEnumerable<string[]> rows, int labels)
    {
        string[][] all = [.. rows.Select(row => Array.ConvertAll(row, Spelling.Printable))];
        int[] widths = [.. all[0].Select((_, c) => all.Max(row => row[c].Length))];
        string Padded(string cell, int c) => c < labels ? cell.PadRight(widths[c]) : cell.PadLeft(widths[c]);

        var text = new StringBuilder();
        foreach (string[] row in all)
            text.Append(string.Join("  ", row.Select(Padded)).TrimEnd()).Append('\n');
        return text.ToString();
    }
}
