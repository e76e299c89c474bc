using System.Globalization;

namespace Sddf.Tables;

/// <summary>Text, a number or nothing. A number that is not finite counts as nothing.</summary>
public readonly record struct Cell(string? Text, double? Number)
{
    public bool IsEmpty => Number is null && string.IsNullOrEmpty(Text);

    public static implicit operator Cell(string? text) => new(text, null);

    /// <summary>Adding zero turns −0 into 0.</summary>
    public static implicit operator Cell(double? number) =>
        number is { } value && double.IsFinite(value) ? new(null, value + 0) : default;

    public static implicit operator Cell(bool flag) => flag ? "true" : "false";

    public override string ToString() => Text ?? Number?.ToString("R", CultureInfo.InvariantCulture) ?? "";
}
