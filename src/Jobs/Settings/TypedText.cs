using System.Globalization;
using System.Text.RegularExpressions;

namespace Sddf.Jobs.Settings;

/// <summary>Plain values and lists, as users type them.</summary>
internal static partial class TypedText
{
    public static string Of(object value) =>
        value switch
        {
            Enum choice => Words.Of(choice),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    public static string Name(string text) => text.Length > 0 ? text : throw new InputException("the value is empty.");

    public static bool Flag(string text) =>
        text.ToUpperInvariant() switch
        {
            "TRUE" or "YES" => true,
            "FALSE" or "NO" => false,
            _ => throw new InputException($"'{text}' is neither true nor false."),
        };

    public static double Real(string text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : throw new InputException($"'{text}' is not a number.");
    }

    /// <summary>Reads <c>1000000</c>, <c>1_000_000</c> or <c>1e6</c>.</summary>
    public static long Whole(string text, long most)
    {
        string digits = text.Replace("_", "", StringComparison.Ordinal);
        bool isNumber = decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value);
        if (!isNumber || !decimal.IsInteger(value) || Math.Abs(value) > most)
            throw new InputException($"'{text}' is not a whole number of at most {most:N0}.");
        return (long)value;
    }

    /// <summary>A name that holds a comma stands in double quotes.</summary>
    public static IEnumerable<string> SplitAtCommas(string text) =>
        text.Contains('"') ? CommaOutsideQuotes().Split(text).Select(part => part.Trim().Trim('"')) : text.Split(',');

    /// <summary>Neighbouring COLUMN=VALUE parts make one direction, unless a semicolon stands between them.</summary>
    public static IEnumerable<string> SplitDirections(string text) => text.Split(';').SelectMany(DirectionsIn);

    private static List<string> DirectionsIn(string text)
    {
        var found = new List<string>();
        foreach (string part in text.Split(','))
        {
            if (part.Contains('=') && found is [.., string last] && last.Contains('='))
                found[^1] += $",{part}";
            else
                found.Add(part);
        }
        return found;
    }

    [GeneratedRegex(""",(?=(?:[^"]*"[^"]*")*[^"]*$)""", RegexOptions.None, matchTimeoutMilliseconds: 5000)]
    private static partial Regex CommaOutsideQuotes();
}
