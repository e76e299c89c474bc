using System.Text;
using AnyAscii;

namespace Sddf.Reports.Pages;

/// <summary>Text as LaTeX takes it, and about the room that it needs.</summary>
internal static class LatexText
{
    /// <summary>A word that is wider than the room may break after any letter.</summary>
    public static string Of(string text, double room)
    {
        string Word(string word)
        {
            string joint = PiecesOf(word).Max(WidthOf) > room ? @"\allowbreak{}" : "";
            return string.Join(joint, word.EnumerateRunes().Select(Escape));
        }
        return string.Join(' ', Spelling.Printable(text).Split(' ').Select(Word));
    }

    /// <summary>The parts between which a line may break.</summary>
    public static string[] PiecesOf(string text) => text.Replace("_", "_ ", StringComparison.Ordinal).Split(' ');

    /// <summary>In ems. It is at least the width in Computer Modern, bold or not.</summary>
    public static double WidthOf(string text) => text.EnumerateRunes().Sum(WidthOf);

    private static double WidthOf(Rune letter) =>
        letter.Value switch
        {
            '.' or ',' or ':' or ';' or ' ' or 'i' or 'l' or 'j' => 0.39,
            '(' or ')' or '-' or 't' or 'f' or 'r' or 's' => 0.48,
            'm' or 'w' or '%' or '—' or '±' or '≈' or '×' => 1,
            'W' or 'M' => 1.2,
            >= 'a' and <= 'z' => 0.62,
            >= '0' and <= '9' or '$' => 0.58,
            < 128 => 0.92,
            _ => Math.Max(0.92, WidthOf(InAscii(letter))),
        };

    private static string InAscii(Rune letter) => letter.ToString().Transliterate();

    /// <summary>The empty groups part the letters that a font would join into others, such as two hyphens.</summary>
    private static string Escape(Rune letter) =>
        letter.Value switch
        {
            '&' or '%' or '$' or '#' or '{' or '}' => $@"\{letter}",
            '_' => @"\_\allowbreak{}",
            '-' or '`' or '\'' => $"{letter}{{}}",
            '\\' => @"\textbackslash{}",
            '~' => @"\textasciitilde{}",
            '^' => @"\textasciicircum{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",
            '—' => "---",
            '±' => @"$\pm$",
            '×' => @"$\times$",
            'λ' => @"$\lambda$",
            'π' => @"$\pi$",
            '≈' => @"$\approx$",
            < 128 or (>= 'À' and <= 'ÿ') => $"{letter}",
            _ => $@"\sddfletter{{{letter}}}{{{string.Concat(InAscii(letter).EnumerateRunes().Select(Escape))}}}",
        };
}
