using System.Text.RegularExpressions;

namespace Sddf.Tables.Reading;

/// <summary>A label that says that its row is a total or a mean. It is only a hint: the numbers must agree.</summary>
/// <param name="Text">As the table has it.</param>
/// <param name="SaysSum">Whether it names a sum.</param>
/// <param name="SaysMean">Whether it names a mean or a median. A label such as Overall names neither.</param>
internal sealed partial record TotalLabel(string Text, bool SaysSum, bool SaysMean)
{
    private const string Year = @"\d{4}";
    private const string Sum =
        @"(?:sub-?)?total[es]?(?:\s+g[eé]n?[eé]?ral)?|sum|suma|summe|totaal|(?:ins)?gesamt|yhteensä|razem"
        + "|итого|合計|合计|总计";
    private const string Mean = "average|mean|median";
    private const string Either = @"overall|^all\s+\w+";
    private const string Qualifier = $@"\s*[:(].*|\s+(?:for\s+|of\s+)?(?:all\b.*|{Year})";

    /// <summary>Most cells are numbers, which are passed over without the pattern.</summary>
    public static TotalLabel? In(Cell cell)
    {
        if (cell.Text is not { } text || !text.AsSpan().ContainsAnyExceptInRange('+', '9') || !Pattern().IsMatch(text))
            return null;
        var groups = Pattern().Match(text).Groups;
        return new TotalLabel(text, groups["sum"].Success, groups["mean"].Success);
    }

    [GeneratedRegex(
        $@"(?:^|\s)(?:(?<sum>{Sum})|(?<mean>{Mean})|{Either})(?:{Qualifier})?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Pattern();
}
