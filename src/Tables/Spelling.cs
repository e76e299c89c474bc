using System.Text;
using Fastenshtein;

namespace Sddf.Tables;

/// <summary>Names as people type them.</summary>
public static class Spelling
{
    /// <summary>A message stays a few lines long, whatever a file holds.</summary>
    private const int LongestQuote = 80;
    private const int MostListed = 30;

    /// <summary>Without case, spaces, underscores, hyphens or dots.</summary>
    public static string Loose(string name) => string.Concat(name.Where(Matters)).ToUpperInvariant();

    /// <summary>A sentence that offers the nearest of the known names, or lists them if none is near.</summary>
    public static string Suggest(string typed, IEnumerable<string> known, string what)
    {
        string[] names = [.. known.Where(name => name.Length > 0).Select(Brief)];
        int Distance(string name) => Levenshtein.Distance(Loose(name), Loose(Brief(typed)));

        // Two letters swapped, or up to half of a longer name.
        int mostEdits = Math.Max(2, typed.Length / 2);
        if (names.MinBy(Distance) is { } nearest && Distance(nearest) <= mostEdits)
            return $"Did you mean '{nearest}'?";
        string end = names.Length > MostListed ? ", …" : ".";
        return $"The {what} are: {string.Join(", ", names.Take(MostListed))}{end}";
    }

    /// <summary>Users' text as it may stand in a message.</summary>
    public static string Brief(string text) =>
        Printable(text.Length > LongestQuote ? text[..LongestQuote] + "…" : text);

    /// <summary>Without the characters that XML forbids or that a terminal would act on.</summary>
    public static string Printable(string text)
    {
        var kept = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
            kept.Append(Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString());
        return kept.ToString();
    }

    /// <summary>Whether a letter counts in a loose match.</summary>
    internal static bool Matters(char letter) =>
        !char.IsWhiteSpace(letter) && letter is not ('_' or '-' or '.' or '\uFEFF' or '\u200B');
}
