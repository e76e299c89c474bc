using System.Globalization;

namespace Sddf.Reports;

/// <summary>Numbers and lists as they stand in a sentence.</summary>
public static class Say
{
    private const string Unknown = "n/a";

    /// <summary>Three significant digits, with M or bn for large values.</summary>
    public static string Amount(double value)
    {
        if (!double.IsFinite(value))
            return Unknown;

        // The steps lie where three digits would round up to 1,000.
        return Math.Abs(value) switch
        {
            >= 1e15 or (> 0 and < 1e-4) => Format(value, "0.##e0"),
            >= 999.5e6 => Amount(value / 1e9) + "bn",
            >= 999.5e3 => Amount(value / 1e6) + "M",
            _ => Format(ToThreeDigits(value), "#,0.######"),
        };
    }

    public static string Fixed(double value, int decimals = 2) =>
        Math.Abs(value) < 1e5 ? Format(value, $"F{decimals}") : Amount(value);

    public static string WithError(Estimate estimate, double scale) =>
        $"{Fixed(estimate.Mean * scale)} ± {Fixed(estimate.StandardError * scale)}";

    public static string Percent(double share, int decimals = 0) => Fixed(100 * share, decimals) + "%";

    public static string Span(IEnumerable<double> values)
    {
        string[] amounts = [.. values.Where(double.IsFinite).Order().Select(Amount).Distinct()];
        return amounts switch
        {
            [] => Unknown,
            [string only] => only,
            [string low, .., string high] => $"{low} to {high}",
        };
    }

    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    /// <summary>A count with the words that follow it, as in "1 row is" and "2 rows are".</summary>
    public static string Count(long count, string one, string several) => $"{count:N0} {(count == 1 ? one : several)}";

    public static string Tiny(double value) => double.IsFinite(value) ? Format(value, "0.0e0") : Unknown;

    private static string Format(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    /// <summary>Adding zero turns −0 into 0.</summary>
    private static double ToThreeDigits(double value) =>
        double.Parse(Format(value, "G3"), CultureInfo.InvariantCulture) + 0;
}
