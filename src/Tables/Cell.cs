using System.Globalization;

namespace Sddf.Tables;

/// <summary>Text, a number or nothing. A number that is not finite counts as nothing.</summary>
internal readonly record struct Cell(string? Text, double? Number)
{
    public bool IsEmpty => Number is null && string.IsNullOrEmpty(Text);

    public static implicit operator Cell(string? text) => new(text, null);

    public static implicit operator Cell(double? number) =>
        new(null, double.IsFinite(number ?? double.NaN) ? number + 0 : null);

    public static implicit operator Cell(bool flag) => flag ? "true" : "false";

    public static IEnumerable<Cell> Of(IEnumerable<double> numbers) => numbers.Select(number => (Cell)number);

    public override string ToString() => Text ?? Number?.ToString("R", CultureInfo.InvariantCulture) ?? "";
}
