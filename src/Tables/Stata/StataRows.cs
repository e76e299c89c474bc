using System.Text;

namespace Sddf.Tables.Stata;

/// <summary>
/// The rows of a .dta file. A labelled value is its label as text and its code as a number, so a column serves as
/// either. Every one of Stata's 27 missing codes is missing.
/// </summary>
internal sealed class StataRows(byte[] content, Encoding legacy)
{
    // The greatest values that are not missing.
    private const int MostByte = 100;
    private const int MostInt = 32_740;
    private const int MostLong = 2_147_483_620;
    private const float MostFloat = 1.7014117e38f;
    private const double MostDouble = 8.988465674311579e307;

    private static readonly DateOnly Epoch = new(1960, 1, 1);

    private readonly StataFile _file = new(content, legacy);

    public IEnumerable<string> Names => _file.Variables.Select(variable => variable.Name);

    /// <summary>An old file starts with its version, its byte order and a 1.</summary>
    public static bool CanRead(ReadOnlySpan<byte> content) =>
        content.StartsWith("<stata_dta>"u8) || content is [>= 102 and <= 116, 1 or 2, 1, ..];

    public IEnumerable<Cell[]> Rows()
    {
        var bytes = new ByteCursor(content) { IsBigEndian = _file.IsBigEndian };
        bytes.MoveTo(_file.DataStart);
        for (int row = 0; row < _file.Rows; row++)
            yield return Array.ConvertAll(_file.Variables, variable => Shown(Read(bytes, variable), variable));
    }

    private Cell Read(ByteCursor bytes, StataVariable variable) =>
        variable.Type switch
        {
            StataType.Text => TypedCell.Of(_file.TextOf(bytes.Take(variable.Width))),
            StataType.LongText => TypedCell.Of(LongText(bytes)),
            StataType.Byte => Known((sbyte)bytes.Unsigned(1), MostByte),
            StataType.Int => Known((short)bytes.Unsigned(2), MostInt),
            StataType.Long => Known(bytes.Int32(), MostLong),
            StataType.Float => bytes.Single() is <= MostFloat and var single ? TypedCell.Of(single).Number : null,
            StataType.Double => Known(bytes.Double(), MostDouble),
        };

    private static Cell Known(double value, double most) => value <= most ? value : default(Cell);

    private string? LongText(ByteCursor bytes)
    {
        int size = _file.Format.LongTextVariable;
        return _file.LongTexts.GetValueOrDefault((bytes.Unsigned(size), bytes.Unsigned(sizeof(long) - size)));
    }

    private Cell Shown(Cell cell, StataVariable variable)
    {
        if (cell.Number is not { } number)
            return cell;
        if (_file.ValueLabels.TryGetValue((variable.Labels, number), out string? label))
            return new Cell(label.Trim(), number);

        // A minus in the format only aligns the text.
        return variable.Display.Replace("%-", "%", StringComparison.Ordinal) switch
        {
            ['%', 't', 'd', ..] or ['%', 'd', ..] => TypedCell.OfDays(Epoch, number),
            ['%', 't', 'c' or 'C', ..] => TypedCell.OfSeconds(Epoch, number / 1000, TimeZoneInfo.Utc) with
            {
                Number = number,
            },
            ['%', 't', 'w', ..] => TypedCell.OfParts(Epoch.Year, number, YearPart.Week),
            ['%', 't', 'm', ..] => TypedCell.OfParts(Epoch.Year, number, YearPart.Month),
            ['%', 't', 'q', ..] => TypedCell.OfParts(Epoch.Year, number, YearPart.Quarter),
            ['%', 't', 'h', ..] => TypedCell.OfParts(Epoch.Year, number, YearPart.Half),
            _ => cell,
        };
    }
}
