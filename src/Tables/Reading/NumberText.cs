using System.Globalization;
using System.Text.RegularExpressions;

namespace Sddf.Tables.Reading;

/// <summary>Numbers as spreadsheets and people write them.</summary>
internal static partial class NumberText
{
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
    private static readonly HashSet<string> MissingWords = new(
        ["", "NA", "N/A", "N.A.", ".", "?", "#N/A", "NaN", "NULL"],
        StringComparer.OrdinalIgnoreCase
    );

    public static bool IsMissing(Cell cell) => cell.Number is null && MissingWords.Contains(cell.Text ?? "");

    public static double? Parse(Cell cell, DecimalMark mark) => cell.Number ?? Parse(cell.Text ?? "", mark);

    /// <summary>Null if the text is not a finite number under this decimal mark.</summary>
    public static double? Parse(string text, DecimalMark mark)
    {
        if (mark == DecimalMark.Comma)
            text = text.Replace('.', '\0').Replace(',', '.').Replace('\0', ',');
        if (double.TryParse(text, Plain, CultureInfo.InvariantCulture, out double value))
            return double.IsFinite(value) ? value : null;
        if (
            text.Length is 0 or > 60
            || !text.Any(letter =>
                char.IsAsciiDigit(letter) || char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol
            )
        )
        {
            return null;
        }
        string bare = Currency().Replace(text, "").Trim().Replace('−', '-').Replace('–', '-');
        // Accounting formats write a zero amount as a dash.
        if (bare == "-")
            return 0;
        bool negative = bare is ['(', .., ')'] or ['-', ..] or [.., '-'];
        bare = (
            bare switch
            {
                ['(', .. var inner, ')'] => inner,
                ['-' or '+', .. var rest] => rest,
                [.. var rest, '-'] => rest,
                _ => bare,
            }
        ).Trim();
        return Grouped().IsMatch(bare)
            ? (negative ? -1 : 1)
                * double.Parse(
                    string.Concat(bare.Where(letter => char.IsAsciiDigit(letter) || letter == '.')),
                    CultureInfo.InvariantCulture
                )
            : null;
    }

    /// <summary>
    /// The mark under which most cells can be read. Cells such as <c>1,234</c> can be read under both, and do not vote.
    /// </summary>
    /// <returns>The mark, and a cell whose value depends on it if nothing settles it.</returns>
    public static (DecimalMark Mark, int Unsettled) Detect(IEnumerable<string?> cells, bool pointIsUsual)
    {
        int point = 0;
        int comma = 0;
        int unsettled = -1;
        foreach (var (at, text) in cells.Index())
        {
            if (text is null || !text.AsSpan().ContainsAny('.', ','))
                continue;
            // Only a lone point before exactly three digits could be a separator of thousands.
            bool plain =
                !text.Contains(',')
                && text.AsSpan().Count('.') == 1
                && text.Length - text.IndexOf('.') > 4
                && char.IsAsciiDigit(text[text.IndexOf('.') + 4]);
            var byPoint = Parse(text, DecimalMark.Point);
            var byComma = plain ? null : Parse(text, DecimalMark.Comma);
            point += byPoint is not null && byComma is null ? 1 : 0;
            comma += byPoint is null && byComma is not null ? 1 : 0;
            if (
                unsettled < 0
                && byPoint is not null
                && byComma is not null
                && byPoint != byComma
                && (text.Contains(',') || !pointIsUsual)
            )
            {
                unsettled = at;
            }
            if (point > 1000 + comma)
                break;
        }
        return (comma > point ? DecimalMark.Comma : DecimalMark.Point, point + comma == 0 ? unsettled : -1);
    }

    [GeneratedRegex(@"(?:US|CA|AU?|NZ|R)?\p{Sc}|USD|EUR|GBP|CHF|CAD")]
    private static partial Regex Currency();

    // Groups of three, or in the Indian way of two, all with one separator.
    [GeneratedRegex(
        @"^(?:[1-9][0-9]{0,2}([,'’\s])(?:[0-9]{3}\1)*[0-9]{3}|[1-9][0-9]?,(?:[0-9]{2},)+[0-9]{3}|[0-9]+|(?=\.))(?:\.[0-9]+)?$"
    )]
    private static partial Regex Grouped();
}
