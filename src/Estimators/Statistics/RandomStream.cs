using System.Numerics;

namespace Sddf.Estimators.Statistics;

/// <summary>What a stream's numbers are for. The values are part of every stored result and must not change.</summary>
internal enum Purpose
{
    Folds = 1,
    Bandwidths = 2,
    Relevance = 3,
    Replication = 4,
    Bootstrap = 5,
    Directions = 6,
    Panel = 7,
    Freedom = 20,
    SecondStage = 21,
}

/// <summary>
/// xoshiro256** (Blackman and Vigna), seeded by SplitMix64 from a seed, a purpose and an index. The runtime's generator
/// may change between versions, and MathNet's takes only 32 bits of seed, too few for a million separate streams.
/// </summary>
internal sealed class RandomStream : Random
{
    private ulong _a;
    private ulong _b;
    private ulong _c;
    private ulong _d;

    public RandomStream(long seed, Purpose purpose, long index = 0)
        : base(0)
    {
        ulong state = Mix(Mix(Mix((ulong)seed) ^ (ulong)purpose) ^ (ulong)index);
        _a = Mix(state);
        _b = Mix(state + 1);
        _c = Mix(state + 2);
        _d = Mix(state + 3);
    }

    public override double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    public override int Next() => Next(int.MaxValue);

    public override int Next(int maxValue) => (int)Math.BigMul(NextBits(), (ulong)maxValue, out _);

    public override int Next(int minValue, int maxValue) => minValue + Next(maxValue - minValue);

    public override long NextInt64() => (long)(NextBits() >> 1);

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref byte value in buffer)
            value = (byte)(NextBits() >> 56);
    }

    /// <summary>0 to count − 1 in random order.</summary>
    public int[] Permutation(int count)
    {
        var order = new int[count];
        for (int i = 0; i < count; i++)
        {
            int other = Next(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }

    /// <summary>Some of the numbers below a count, in their order.</summary>
    public int[] Subsample(int count, int size) => [.. Permutation(count).Take(size).Order()];

    protected override double Sample() => NextDouble();

    private static ulong Mix(ulong x)
    {
        x += 0x9E3779B97F4A7C15;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }

    private ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(_b * 5, 7) * 9;
        ulong shifted = _b << 17;
        _c ^= _a;
        _d ^= _b;
        _b ^= _c;
        _a ^= _d;
        _c ^= shifted;
        _d = BitOperations.RotateLeft(_d, 45);
        return result;
    }
}
