using System.Globalization;
using System.Text.RegularExpressions;

namespace Sddf.Estimators;

/// <summary>Puts labels in order: as dates if all are dates, and otherwise numbers first and then text.</summary>
internal static partial class PeriodOrder
{
    /// <summary>Dates that start with a full year and pad their parts are in order as text too.</summary>
    private static readonly string[] DateFormats =
    [
        .. new[] { "yyyy-M-d", "yyyy/M/d", "yyyy-M", "yyyy/M", "yyyy'm'M", "yyyy'M'M", "M/yyyy", "M-yyyy" },
        .. new[] { "M/d/yyyy", "d/M/yyyy", "M/d/yy", "d/M/yy", "d.M.yyyy", "d-M-yyyy", "M-d-yyyy" },
        .. new[] { "MMM yyyy", "MMMM yyyy", "MMM-yyyy", "MMM-yy", "MMM d, yyyy", "MMMM d, yyyy" },
        .. new[] { "d MMM yyyy", "d MMMM yyyy", "d-MMM-yyyy", "d-MMM-yy", "dMMMyyyy" },
    ];

    /// <summary>The distinct labels, in order.</summary>
    /// <param name="labels">Each row's.</param>
    /// <param name="numberOf">How a label is read as a number, if not plainly.</param>
    public static string[] Sort(IEnumerable<string> labels, Func<string, double?>? numberOf = null)
    {
        numberOf ??= PlainNumber;
        string[] sorted =
        [
            .. labels
                .Distinct()
                .OrderBy(label => numberOf(label) ?? double.MaxValue)
                .ThenBy(label => label, StringComparer.Ordinal),
        ];
        return OrdersAsDates(sorted).FirstOrDefault() ?? sorted;
    }

    /// <summary>Whether the labels themselves leave no doubt of their order in time.</summary>
    public static bool IsSure(string[] labels)
    {
        string[][] orders = [.. OrdersAsDates(labels)];
        return orders.Length > 0
            ? orders.All(order => order.SequenceEqual(orders[0]))
            : labels.All(label => PlainNumber(label) is not null) || labels.All(YearFirst().IsMatch);
    }

    private static double? PlainNumber(string label) =>
        double.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    /// <summary>One for each way in which all the labels can be read as dates.</summary>
    private static IEnumerable<string[]> OrdersAsDates(string[] labels)
    {
        if (labels.All(label => PlainNumber(label) is not null))
            yield break;
        if (labels.All(QuarterFirst().IsMatch))
            yield return [.. labels.OrderBy(label => (label[^4..], label[1]))];
        foreach (string format in DateFormats)
        {
            if (labels.All(label => DateOf(label, format) is not null))
                yield return [.. labels.OrderBy(label => DateOf(label, format))];
        }
    }

    private static DateOnly? DateOf(string label, string format) =>
        DateOnly.TryParseExact(label, format, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;

    [GeneratedRegex("^[QqHh][1-4][ /-]?[0-9]{4}$")]
    private static partial Regex QuarterFirst();

    /// <summary>Such as FY2023, 2023Q1, 2023/24 or a full time.</summary>
    [GeneratedRegex("^(?:[A-Z]{2} ?)?[0-9]{4}(?:[ -]?[QqHh][1-4]|[/-][0-9]{2}.*)?$")]
    private static partial Regex YearFirst();
}
