using System.Globalization;

namespace Sddf.Tables;

/// <summary>Text, a number or nothing. A number that is not finite counts as nothing.</summary>
public readonly record struct Cell(string? Text, double? Number)
{
    /// <summary>Whether it is a count or an index, which a typed table keeps as an integer.</summary>
    public bool IsWhole { get; private init; }

    public bool IsEmpty => Number is null && string.IsNullOrEmpty(Text);

    public static implicit operator Cell(string? text) => new(text, null);

    /// <summary>Adding zero turns −0 into 0.</summary>
    public static implicit operator Cell(double? number) =>
        number is { } value && double.IsFinite(value) ? new(null, value + 0) : default;

    public static implicit operator Cell(long? count) => new(null, count) { IsWhole = count is not null };

    /// <summary>A flag is both a word and a number.</summary>
    public static implicit operator Cell(bool flag) => flag ? new("true", 1) : new("false", 0);

    public override string ToString() => Text ?? Number?.ToString("R", CultureInfo.InvariantCulture) ?? "";
}
