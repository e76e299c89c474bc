using System.Globalization;

namespace Sddf.Estimators;

/// <summary>
/// The decimal <c>Digits·10^Exponent</c> with the fewest digits that reads back as a double. The way to it is
/// Giulietti's Schubfach: scale by a power of ten until neighbouring doubles lie 1 to 10 apart. A multiple of ten that
/// is nearer to this double than to any other is then the answer, and failing that the nearest whole number. For sizes
/// from about 1e-11 to 1e15 the scaling is exact in 128 bits, and takes a third of the runtime's time.
/// </summary>
internal readonly record struct ShortestDecimal(ulong Digits, int Exponent)
{
    private const int FractionBits = 52;

    /// <summary>A double is its whole significand over 2 to the power of this less its exponent's field.</summary>
    private const int Bias = 1075;

    /// <summary>Smaller sizes would need a power of five beyond 64 bits.</summary>
    private const int MostBinaryPlaces = 89;

    /// <summary>Larger sizes may be written with an exponent, or lie exactly between two decimals' doubles.</summary>
    private const int FewestBinaryPlaces = 4;

    /// <summary>The runtime gives an exponent to a number whose first digit lies further behind the point.</summary>
    private const int MostLeadingZeros = 3;

    private static readonly ulong[] PowersOfFive = FirstPowersOfFive();

    /// <summary>That of a number's size; null for the few that are left to the runtime.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ShortestDecimal? Of(double number)
    {
        ulong bits = BitConverter.DoubleToUInt64Bits(Math.Abs(number));
        ulong fraction = bits & ((1UL << FractionBits) - 1);
        int binaryPlaces = Bias - (int)(bits >> FractionBits);

        // A power of two is nearer to its lower neighbour than to its upper one.
        if (fraction == 0 || binaryPlaces is < FewestBinaryPlaces or > MostBinaryPlaces)
            return null;

        // In units of 2^−shift, the number times 10^places is `scaled`, and its neighbours are twice `reach` away.
        const double DigitsPerBit = 0.3010299956639812;
        int places = (int)(binaryPlaces * DigitsPerBit) + 1;
        int shift = binaryPlaces + 1 - places;
        ulong reach = PowersOfFive[places];
        UInt128 scaled = Math.BigMul(2 * (fraction | (1UL << FractionBits)), reach);

        ulong tens = (ulong)((scaled + reach) >> shift) / 10;
        if (10 * tens > (ulong)((scaled - reach) >> shift))
            return new ShortestDecimal(tens, 1 - places).WithoutTrailingZeros();

        // A tie goes to the even digit.
        ulong isOdd = (ulong)(scaled >> shift) & 1;
        ulong half = 1UL << (shift - 1);
        return new ShortestDecimal((ulong)((scaled + (half - 1 + isOdd)) >> shift), -places);
    }

    /// <summary>Writes it in UTF-8 as the runtime would, and returns the number of bytes.</summary>
    [MethodImpl(AggressiveOptimization)]
    public int WriteTo(Span<byte> text)
    {
        int count = CountDigits();
        int beforePoint = count + Exponent;
        if (beforePoint > 0)
            return WriteWithPoint(beforePoint, text);
        if (beforePoint >= -MostLeadingZeros)
        {
            "0.000"u8.CopyTo(text);
            int start = "0."u8.Length - beforePoint;
            return start + WriteDigits(text[start..]);
        }

        int end = WriteWithPoint(beforePoint: 1, text);
        var (tens, ones) = Math.DivRem(1 - beforePoint, 10);
        ReadOnlySpan<byte> exponent = [(byte)'E', (byte)'-', (byte)('0' + tens), (byte)('0' + ones)];
        exponent.CopyTo(text[end..]);
        return end + exponent.Length;
    }

    private static ulong[] FirstPowersOfFive()
    {
        List<ulong> powers = [1];
        while (powers[^1] <= ulong.MaxValue / 5)
            powers.Add(5 * powers[^1]);
        return [.. powers];
    }

    /// <summary>The digits are written one place on, and those before the point are then moved back.</summary>
    [MethodImpl(AggressiveInlining)]
    private int WriteWithPoint(int beforePoint, Span<byte> text)
    {
        int count = WriteDigits(text[1..]);
        for (int at = 0; at < beforePoint; at++)
            text[at] = at < count ? text[at + 1] : (byte)'0';
        text[beforePoint] = (byte)'.';
        return count > beforePoint ? count + 1 : beforePoint;
    }

    [MethodImpl(AggressiveInlining)]
    private int WriteDigits(Span<byte> text)
    {
        Digits.TryFormat(text, out int count, provider: CultureInfo.InvariantCulture);
        return count;
    }

    /// <summary>Most doubles take 16 or 17.</summary>
    [MethodImpl(AggressiveInlining)]
    private int CountDigits()
    {
        int count = 17;
        for (ulong least = 10_000_000_000_000_000; Digits < least; least /= 10)
            count--;
        return count;
    }

    [MethodImpl(AggressiveInlining)]
    private ShortestDecimal WithoutTrailingZeros()
    {
        var (digits, exponent) = this;
        for (; digits % 10 == 0; digits /= 10)
            exponent++;
        return new ShortestDecimal(digits, exponent);
    }
}
