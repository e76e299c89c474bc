using System.Globalization;
using System.Text;

namespace Sddf.Tables;

/// <summary>The values of formats that have types.</summary>
public static class TypedCell
{
    public static Cell Of(object? value) =>
        value switch
        {
            null => default,
            string text => text.Trim(),
            ReadOnlyMemory<byte> bytes => Of(Encoding.UTF8.GetString(bytes.Span)),
            bool flag => flag,
            double number => double.IsInfinity(number) ? "Infinity" : number,
            DateTime time when time == time.Date => Of(DateOnly.FromDateTime(time)),
            DateTime time => time.ToString("s", CultureInfo.InvariantCulture),
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
            IConvertible other => FromText(other.ToString(CultureInfo.InvariantCulture)),
            _ => value.ToString(),
        };

    /// <summary>
    /// A date as text, with the count of days that it was stored as. A count beyond the calendar stays bare.
    /// </summary>
    public static Cell OfDays(DateOnly epoch, double days)
    {
        double day = epoch.DayNumber + Math.Floor(days);
        return day >= 0 && day <= DateOnly.MaxValue.DayNumber
            ? Of(DateOnly.FromDayNumber((int)day)) with
            {
                Number = days,
            }
            : days;
    }

    /// <summary>Through text, a long id keeps all its digits and a single-precision 0.1 stays 0.1.</summary>
    private static Cell FromText(string text) => new(text, NumberText.Parse(text, DecimalMark.Point));
}
