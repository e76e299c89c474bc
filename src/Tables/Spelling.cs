using System.Text;

namespace Sddf.Tables;

/// <summary>Names as people type them.</summary>
internal static class Spelling
{
    /// <summary>Without case, spaces, underscores, hyphens or dots.</summary>
    public static string Loose(string name) =>
        string.Concat(
                name.Where(letter =>
                    !char.IsWhiteSpace(letter) && letter is not ('_' or '-' or '.' or '\uFEFF' or '\u200B')
                )
            )
            .ToUpperInvariant();

    /// <summary>A sentence that offers the nearest of the known names, or lists them if none is near.</summary>
    public static string Suggest(string typed, IEnumerable<string> known, string what)
    {
        string[] names = [.. known.Where(name => name.Length > 0).Select(Short)];
        int Distance(string name) => Fastenshtein.Levenshtein.Distance(Loose(name), Loose(Short(typed)));
        return names.MinBy(Distance) is { } nearest && Distance(nearest) <= Math.Max(2, typed.Length / 2)
            ? $"Did you mean '{nearest}'?"
            : $"The {what} are: {string.Join(", ", names.Take(30))}{(names.Length > 30 ? ", …" : ".")}";
    }

    /// <summary>Users' text as it may stand in a message.</summary>
    public static string Short(string text) => Printable(text.Length > 80 ? text[..80] + "…" : text);

    /// <summary>Without the characters that XML forbids or that a terminal would act on.</summary>
    public static string Printable(string text)
    {
        var kept = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
            kept.Append(Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString());
        return kept.ToString();
    }
}
