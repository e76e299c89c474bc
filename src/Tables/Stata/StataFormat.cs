namespace Sddf.Tables.Stata;

/// <summary>The widths, in bytes, that differ between the versions of Stata's .dta format.</summary>
internal sealed record StataFormat(int Version)
{
    /// <summary>From 117 on, the parts stand between tags, and a map says where each starts.</summary>
    public bool IsTagged => Version >= 117;

    public bool IsUnicode => Version >= 118;

    public int VariableCount => Version >= 119 ? 4 : 2;

    public int RowCount => IsUnicode ? 8 : 4;

    public int Name => IsUnicode ? 129 : 33;

    public int DisplayFormat =>
        Version switch
        {
            < 114 => 12,
            < 118 => 49,
            >= 118 => 57,
        };

    /// <summary>Of the eight bytes that point to a long text, those that give its variable.</summary>
    public int LongTextVariable =>
        Version switch
        {
            <= 117 => 4,
            118 => 2,
            >= 119 => 3,
        };
}

internal enum StataType
{
    Text,
    LongText,
    Byte,
    Int,
    Long,
    Float,
    Double,
}

/// <summary>One column.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Type">How a value is stored.</param>
/// <param name="Width">The bytes of a value.</param>
/// <param name="Display">Its display format, which tells dates from numbers.</param>
/// <param name="Labels">The name of its value labels.</param>
internal sealed record StataVariable(string Name, StataType Type, int Width, string Display, string Labels)
{
    public static (StataType Type, int Width) TypeOf(long code, StataFormat format) =>
        (code, format.IsTagged) switch
        {
            (251, false) or (65530, true) => (StataType.Byte, 1),
            (252, false) or (65529, true) => (StataType.Int, 2),
            (253, false) or (65528, true) => (StataType.Long, 4),
            (254, false) or (65527, true) => (StataType.Float, 4),
            (255, false) or (65526, true) => (StataType.Double, 8),
            (32768, true) => (StataType.LongText, 8),
            (>= 1 and <= 2045, _) => (StataType.Text, (int)code),
            _ => throw new InvalidDataException($"It has a variable of the unknown type {code}."),
        };
}
