using System.Globalization;

namespace Sddf.Estimators;

/// <summary>
/// Writes numbers in UTF-8 with the fewest digits that read back the same. Finding those digits is most of the time
/// of a large result, in which many rows share a plane, so it remembers the numbers that it last wrote.
/// </summary>
internal sealed class NumberWriter
{
    /// <summary>A sign, 17 digits, a point and an exponent.</summary>
    private const int MostBytes = 24;
    private const int SlotBits = 9;

    /// <summary>2⁶⁴ over the golden ratio, which spreads any bits over the slots.</summary>
    private const ulong Scatter = 0x9E3779B97F4A7C15;

    private readonly (ulong Bits, int Length)[] _slots = new (ulong, int)[1 << SlotBits];
    private readonly byte[] _texts = new byte[MostBytes << SlotBits];

    /// <summary>The text is good until the next call.</summary>
    [MethodImpl(AggressiveOptimization)]
    public ReadOnlySpan<byte> Text(double number)
    {
        ulong bits = BitConverter.DoubleToUInt64Bits(number);
        int at = (int)((bits * Scatter) >> (64 - SlotBits));
        ref var slot = ref _slots[at];
        var text = _texts.AsSpan(at * MostBytes, MostBytes);
        if (slot.Length == 0 || slot.Bits != bits)
        {
            slot.Bits = bits;
            slot.Length = Write(number, text);
        }
        return text[..slot.Length];
    }

    [MethodImpl(AggressiveInlining)]
    private static int Write(double number, Span<byte> text)
    {
        if (ShortestDecimal.Of(number) is not { } size)
        {
            number.TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
            return length;
        }
        text[0] = (byte)'-';
        int sign = number < 0 ? 1 : 0;
        return sign + size.WriteTo(text[sign..]);
    }
}
