using System.Globalization;

namespace Sddf.Tables.Reading;

/// <summary>The values of formats that have types.</summary>
internal static class TypedCell
{
    public static Cell Of(object? value) =>
        value switch
        {
            null => default,
            string text => text.Trim(),
            bool flag => new Cell(flag ? "true" : "false", flag ? 1 : 0),
            double number => double.IsInfinity(number) ? "Infinity" : number,
            DateTime time when time == time.Date => Of(DateOnly.FromDateTime(time)),
            DateTime time => time.ToString("s", CultureInfo.InvariantCulture),
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            IConvertible other => FromText(other.ToString(CultureInfo.InvariantCulture)),
            _ => value.ToString(),
        };

    /// <summary>Through text, a long id keeps all its digits and a single-precision 0.1 stays 0.1.</summary>
    private static Cell FromText(string text) => new(text, NumberText.Parse(text, DecimalMark.Point));
}
