using System.Globalization;
using System.Text;

namespace Sddf.Tables;

/// <summary>Each member's value is how many of it make a year.</summary>
public enum YearPart
{
    Half = 2,
    Quarter = 4,
    Month = 12,
    Week = 52,
}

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
            DateTimeOffset time => Of(time.DateTime),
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

    /// <summary>A moment as the clocks of a zone show it, with the count of seconds that it was stored as.</summary>
    public static Cell OfSeconds(DateOnly epoch, double seconds, TimeZoneInfo zone)
    {
        double ticks =
            ((double)epoch.DayNumber * TimeSpan.SecondsPerDay + Math.Round(seconds)) * TimeSpan.TicksPerSecond;
        if (!(ticks >= 0 && ticks < DateTime.MaxValue.Ticks))
            return seconds;
        var moment = epoch.ToDateTime(TimeOnly.MinValue).AddSeconds(Math.Round(seconds));
        return Of(TimeZoneInfo.ConvertTimeFromUtc(moment, zone)) with { Number = seconds };
    }

    /// <summary>A half-year, quarter, month or week as text, such as 2020Q1 or 2020-01.</summary>
    /// <param name="epoch">The year whose first part has the count 0.</param>
    /// <param name="count">The count of parts.</param>
    /// <param name="part">Which part of a year is counted.</param>
    public static Cell OfParts(int epoch, double count, YearPart part)
    {
        double years = Math.Floor(Math.Round(count) / (int)part);
        double within = Math.Round(count) - years * (int)part + 1;
        string ending = part switch
        {
            YearPart.Half => $"H{within}",
            YearPart.Quarter => $"Q{within}",
            YearPart.Month => $"-{within:00}",
            YearPart.Week => $"-W{within:00}",
        };
        return new Cell($"{epoch + years}{ending}", count);
    }

    /// <summary>Through text, a long id keeps all its digits and a single-precision 0.1 stays 0.1.</summary>
    private static Cell FromText(string text) => new(text, NumberText.Parse(text, DecimalMark.Point));
}
