using System.Globalization;

namespace Sddf.Tables.Reading;

/// <summary>The values of formats that have types.</summary>
internal static class Typed
{
    public static Cell Cell(object? value) =>
        value switch
        {
            null => default,
            string text => text.Trim(),
            bool flag => new Cell(flag ? "true" : "false", flag ? 1 : 0),
            double number => double.IsInfinity(number) ? "Infinity" : number,
            DateTime time => time.ToString(
                time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s",
                CultureInfo.InvariantCulture
            ),
            DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),

            // Through text, so that a long id keeps all its digits and a single-precision 0.1 stays 0.1.
            IConvertible other when other.ToString(CultureInfo.InvariantCulture) is var text => new Cell(
                text,
                NumberText.Parse(text, DecimalMark.Point)
            ),
            _ => value.ToString(),
        };
}
