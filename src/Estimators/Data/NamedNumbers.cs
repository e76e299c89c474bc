using System.Globalization;

namespace Sddf.Estimators.Data;

/// <summary>A number for each of some columns, as users type them: <c>cost=1,visits=0.5</c>.</summary>
internal static class NamedNumbers
{
    /// <summary>Null if the text is not of that form.</summary>
    public static KeyValuePair<string, double>[]? Parse(string text)
    {
        string[] parts = text.Split(',');
        KeyValuePair<string, double>[] parsed = [.. parts.Select(ParsePart).OfType<KeyValuePair<string, double>>()];
        return parsed.Length == parts.Length ? parsed : null;
    }

    public static string Write(IEnumerable<KeyValuePair<string, double>> parts) =>
        string.Join(',', parts.Select(part => string.Create(CultureInfo.InvariantCulture, $"{part.Key}={part.Value}")));

    private static KeyValuePair<string, double>? ParsePart(string part)
    {
        int equals = part.LastIndexOf('=');
        bool isNumber = double.TryParse(
            part.AsSpan(equals + 1),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double value
        );
        return equals > 0 && isNumber ? KeyValuePair.Create(part[..equals].Trim(), value) : null;
    }
}
