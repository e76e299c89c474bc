using System.Globalization;
using System.Text.RegularExpressions;

namespace Sddf.Estimators.Data;

/// <summary>A number within a period's label, or an English month as its number.</summary>
/// <param name="Value">The number.</param>
/// <param name="Digits">How many digits it is written with. A month's name has none.</param>
internal readonly record struct PeriodField(double Value, int Digits)
{
    public bool IsMonthName => Digits == 0;

    public bool MayBeMonth => Value is >= 1 and <= 12;

    public bool IsFullYear => Digits == 4 && Value is >= 1800 and < 2200;
}

/// <summary>A period's label, taken apart.</summary>
/// <param name="Form">
/// Its words, with a mark for each field: <c>Q3-19</c> and <c>q1 2020</c> are both <c>Q##</c>.
/// </param>
/// <param name="Fields">Its numbers, from left to right.</param>
internal sealed partial record PeriodLabel(string Form, PeriodField[] Fields)
{
    private const int ShortestMonthName = 3;

    public static PeriodLabel Parse(string label)
    {
        string[] tokens = [.. Token().Matches(label).Select(match => match.Groups[1].Value.ToUpperInvariant())];
        PeriodField?[] fields = Array.ConvertAll(tokens, FieldOf);
        string form = string.Concat(tokens.Zip(fields, (token, field) => field is null ? token : "#"));
        return new PeriodLabel(form, [.. fields.OfType<PeriodField>()]);
    }

    public static double? NumberOf(string label) =>
        double.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    public static double? YearIn(string label) =>
        Parse(label).Fields.Where(field => field.IsFullYear).Select(field => (double?)field.Value).FirstOrDefault();

    private static PeriodField? FieldOf(string token)
    {
        if (char.IsAsciiDigit(token[0]))
            return new PeriodField(double.Parse(token, CultureInfo.InvariantCulture), token.Length);
        int month = Array.FindIndex(DateTimeFormatInfo.InvariantInfo.MonthNames, name =>
            name.StartsWith(token, StringComparison.OrdinalIgnoreCase)
        );
        return month >= 0 && token.Length >= ShortestMonthName ? new PeriodField(month + 1, Digits: 0) : null;
    }

    /// <summary>A number without the ending of an ordinal, or a word.</summary>
    [GeneratedRegex(@"(?<1>[0-9]+)(?:(?:st|nd|rd|th)\b)?|(?<1>\p{L}+)")]
    private static partial Regex Token();
}
