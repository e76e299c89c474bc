using System.Globalization;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace Sddf.Tables;

public enum DecimalMark
{
    [JsonStringEnumMemberName("auto")]
    Auto,

    [JsonStringEnumMemberName("point")]
    Point,

    [JsonStringEnumMemberName("comma")]
    Comma,
}

/// <summary>Numbers as spreadsheets and people write them.</summary>
internal static partial class NumberText
{
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <summary>Longer text is no amount, and is not worth the patterns' time.</summary>
    private const int LongestAmount = 60;

    private const string InThrees = @"[1-9][0-9]{0,2}(?<separator>[,'’\s])(?:[0-9]{3}\k<separator>)*[0-9]{3}";
    private const string InIndianGroups = "[1-9][0-9]?,(?:[0-9]{2},)+[0-9]{3}";
    private const string Ungrouped = @"[0-9]+|(?=\.)";

    private static readonly HashSet<string> MissingWords = new(
        ["", "NA", "N/A", "N.A.", ".", "..", "...", "…", ":", "?", "#N/A", "NaN", "NULL"],
        StringComparer.OrdinalIgnoreCase
    );

    public static bool IsMissing(Cell cell) => cell.Number is null && MissingWords.Contains(cell.Text ?? "");

    public static bool IsDash(Cell cell) =>
        cell.Text is { Length: > 0 and <= 3 } text && !text.AsSpan().ContainsAnyExcept("-–—−");

    /// <summary>What a spreadsheet shows for a formula that failed. <c>#N/A</c> is its way to say missing.</summary>
    public static bool IsError(Cell cell) =>
        cell.Text is "#DIV/0!" or "#REF!" or "#VALUE!" or "#NAME?" or "#NUM!" or "#NULL!";

    /// <summary>Digits such as 0100, which are a code and not the number 100.</summary>
    public static bool HasLeadingZero(string text) => text is ['0', >= '0' and <= '9', ..];

    /// <summary>The cell's number under either decimal mark, for judging a row before the mark is known.</summary>
    public static double? ParseEither(Cell cell) => Parse(cell, DecimalMark.Point) ?? Parse(cell, DecimalMark.Comma);

    /// <summary>Text that is neither a number nor a way to say that there is none.</summary>
    public static bool IsWord(Cell cell) =>
        !IsMissing(cell) && !IsDash(cell) && !IsError(cell) && ParseEither(cell) is null;

    public static double? Parse(Cell cell, DecimalMark mark) => cell.Number ?? Parse(cell.Text ?? "", mark);

    /// <summary>Null if the text is not a finite number under this decimal mark.</summary>
    public static double? Parse(string text, DecimalMark mark)
    {
        if (mark == DecimalMark.Comma)
            text = text.Replace('.', '\0').Replace(',', '.').Replace('\0', ',');
        if (IsPlain(text, out double value))
            return double.IsFinite(value) ? value : null;
        if (text is [.. var share, '%'] && !share.Contains('%'))
            return Parse(share.TrimEnd(), DecimalMark.Point) / 100;
        return text.Length <= LongestAmount && text.Any(IsDigitOrCurrency) ? ParseAmount(text) : null;
    }

    /// <summary>
    /// The cell as a number alone, if it plainly is one. Without its text it takes a third of the memory.
    /// </summary>
    /// <param name="cell">Any cell.</param>
    /// <param name="isPointKnown">Whether the decimal mark is known to be the point.</param>
    public static Cell Settled(Cell cell, bool isPointKnown)
    {
        if (cell is not { Number: null, Text: { } text } || (!isPointKnown && text.Contains('.')))
            return cell;
        return IsPlain(text, out double value) && double.IsFinite(value) ? new Cell(Text: null, value) : cell;
    }

    private static bool IsPlain(string text, out double value) =>
        double.TryParse(text, Plain, CultureInfo.InvariantCulture, out value);

    private static bool IsDigitOrCurrency(char letter) =>
        char.IsAsciiDigit(letter) || char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol;

    /// <summary>A number with a currency, grouped digits, or an accountant's way to write its sign.</summary>
    private static double? ParseAmount(string text)
    {
        string bare = Currency().Replace(text, "").Trim().Replace('−', '-').Replace('–', '-');

        // Accounting formats write a zero amount as a dash.
        if (bare == "-")
            return 0;
        return bare switch
        {
            ['(', .. var inner, ')'] => -ParseUnsigned(inner),
            ['-', .. var rest] => -ParseUnsigned(rest),
            [not '+', .., '-'] => -ParseUnsigned(bare[..^1]),
            ['+', .. var rest] => ParseUnsigned(rest),
            _ => ParseUnsigned(bare),
        };
    }

    private static double? ParseUnsigned(string text)
    {
        if (!Grouped().IsMatch(text.Trim()))
            return null;
        string digits = string.Concat(text.Where(letter => char.IsAsciiDigit(letter) || letter == '.'));
        return double.Parse(digits, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"(?:US|CA|AU?|NZ|R)?\p{Sc}|USD|EUR|GBP|CHF|CAD")]
    public static partial Regex Currency();

    [GeneratedRegex($@"^(?:{InThrees}|{InIndianGroups}|{Ungrouped})(?:\.[0-9]+)?$")]
    private static partial Regex Grouped();
}
