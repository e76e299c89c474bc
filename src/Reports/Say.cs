using System.Globalization;

namespace Sddf.Reports;

/// <summary>Numbers and lists as they stand in a sentence.</summary>
public static class Say
{
    /// <summary>Stands for a figure that does not exist.</summary>
    public const string Dash = "—";

    /// <summary>Rounded as people write amounts: 0.123, 14,200, 7.4 million, 74 million, 1.2 billion.</summary>
    public static string Amount(double value)
    {
        static string Count(double count) => Format(count, Math.Abs(count) < 10 ? "0.#" : "0");

        // The steps lie where the digits would round up to 1,000.
        return Math.Abs(value) switch
        {
            >= 999.5e12 or < 999.5e3 or double.NaN => Compact(value),
            >= 999.5e9 => $"{Count(value / 1e12)} trillion",
            >= 999.5e6 => $"{Count(value / 1e9)} billion",
            _ => $"{Count(value / 1e6)} million",
        };
    }

    /// <summary>Three significant digits, with M or bn for large values.</summary>
    public static string Compact(double value) =>
        Math.Abs(value) switch
        {
            double.NaN or double.PositiveInfinity => Dash,
            >= 999.5e12 or (> 0 and < 1e-4) => Format(value, "0.##e0"),
            >= 999.5e6 => Compact(value / 1e9) + "bn",
            >= 999.5e3 => Compact(value / 1e6) + "M",
            _ => Format(ToThreeDigits(value), "#,0.######"),
        };

    /// <summary>What rounds to zero has no sign.</summary>
    public static string Fixed(double value, int decimals = 2) =>
        Math.Abs(value) < 1e5 ? Format(Math.Round(value, decimals) == 0 ? 0 : value, $"F{decimals}") : Amount(value);

    public static string WithError(Estimate estimate, double scale) =>
        double.IsFinite(estimate.Mean)
            ? $"{Fixed(estimate.Mean * scale)} ± {Fixed(estimate.StandardError * scale)}"
            : Dash;

    public static string Percent(double share, int decimals = 0) =>
        double.IsFinite(share) ? Fixed(100 * share, decimals) + "%" : Dash;

    /// <summary>A percentage with its sign. Adding zero turns −0 into 0.</summary>
    public static string Change(double share, int decimals = 0)
    {
        double shown = Math.Round(share, decimals + 2) + 0;
        return (shown is > 0 and < double.PositiveInfinity ? "+" : "") + Percent(shown, decimals);
    }

    public static string Span(IEnumerable<double> values, Func<double, string>? say = null)
    {
        string[] amounts = [.. values.Where(double.IsFinite).Order().Select(say ?? Amount).Distinct()];
        return amounts switch
        {
            [] => Dash,
            [string only] => only,
            [string low, .., string high] => $"{low} to {high}",
        };
    }

    public static string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return string.Concat(all.Select((item, place) => Joint(place, all.Length) + item));
    }

    /// <summary>What stands before an item of a list.</summary>
    public static string Joint(int place, int count) =>
        place switch
        {
            0 => "",
            _ when place == count - 1 => " and ",
            _ => ", ",
        };

    /// <summary>Words at the start of a sentence.</summary>
    public static string Capital(string words) => char.ToUpperInvariant(words[0]) + words[1..];

    public static string Whole(long count) => $"{count:N0}";

    /// <summary>A count with the words that follow it, as in "1 row is" and "2 rows are".</summary>
    public static string Count(long count, string one, string several) => $"{count:N0} {(count == 1 ? one : several)}";

    /// <summary>That of an interval, such as 90% or 99.5%.</summary>
    public static string Level(double level) => $"{100 * level:G4}%";

    public static string Tiny(double value) => double.IsFinite(value) ? Format(value, "0.0e0") : Dash;

    private static string Format(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    /// <summary>Adding zero turns −0 into 0.</summary>
    private static double ToThreeDigits(double value) =>
        double.Parse(Format(value, "G3"), CultureInfo.InvariantCulture) + 0;
}
