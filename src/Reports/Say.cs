using System.Globalization;

namespace Sddf.Reports;

/// <summary>Numbers and lists as they stand in a sentence.</summary>
internal static class Say
{
    /// <summary>Three significant digits, with M or bn for large values.</summary>
    public static string Amount(double value) =>
        Math.Abs(value) switch
        {
            var size when !double.IsFinite(size) => "n/a",
            >= 1e15 or (> 0 and < 1e-4) => value.ToString("0.##e0", CultureInfo.InvariantCulture),
            >= 999.5e6 => Amount(value / 1e9) + "bn",
            >= 999.5e3 => Amount(value / 1e6) + "M",
            _ => (
                double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0
            ).ToString("#,0.######", CultureInfo.InvariantCulture),
        };

    public static string Fixed(double value, int decimals = 2) =>
        !double.IsFinite(value) ? "n/a"
        : Math.Abs(value) >= 1e5 ? Amount(value)
        : value.ToString($"F{decimals}", CultureInfo.InvariantCulture);

    public static string WithError(Estimate estimate, double scale) =>
        $"{Fixed(estimate.Mean * scale)} ± {Fixed(estimate.StandardError * scale)}";

    public static string Percent(double share) => Fixed(100 * share, 0) + "%";

    public static string Span(IEnumerable<double> values) =>
        values.Where(double.IsFinite).Order().Select(Amount).Distinct().ToArray() switch
        {
            [] => "n/a",
            [string only] => only,
            [string low, .., string high] => $"{low} to {high}",
        };

    public static string List(IEnumerable<string> items) =>
        items.ToArray() switch
        {
            [.. { Length: > 0 } start, string last] => $"{string.Join(", ", start)} and {last}",
            var few => string.Concat(few),
        };

    public static string Tiny(double value) =>
        double.IsFinite(value) ? value.ToString("0.0e0", CultureInfo.InvariantCulture) : "n/a";
}
