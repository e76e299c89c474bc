using System.Buffers.Binary;

namespace Sddf.Tables;

/// <summary>
/// Walks through a binary file. Whatever lengths the file claims, it never reads or allocates past its end.
/// </summary>
internal sealed class ByteCursor(byte[] bytes)
{
    public bool IsBigEndian { get; set; }

    public int Position { get; private set; }

    public int Remaining => bytes.Length - Position;

    /// <summary>
    /// A count of items, each of at least <paramref name="size"/> bytes, that must still be in the file.
    /// </summary>
    public int Checked(long count, long size = 1) =>
        count >= 0 && count <= Remaining / Math.Max(size, 1)
            ? (int)count
            : throw new InvalidDataException("It ends too soon.");

    public ReadOnlySpan<byte> Take(long count)
    {
        var taken = bytes.AsSpan(Position, Checked(count));
        Position += taken.Length;
        return taken;
    }

    public void MoveTo(long position)
    {
        Position = 0;
        Take(position);
    }

    public bool TryTake(ReadOnlySpan<byte> text)
    {
        bool found = bytes.AsSpan(Position).StartsWith(text);
        Position += found ? text.Length : 0;
        return found;
    }

    public void Expect(ReadOnlySpan<byte> text)
    {
        if (!TryTake(text))
            throw new InvalidDataException($"It is damaged at byte {Position}.");
    }

    /// <summary>An unsigned number of up to eight bytes.</summary>
    public long Unsigned(int size)
    {
        Span<byte> little = stackalloc byte[sizeof(long)];
        Take(size).CopyTo(little);
        if (IsBigEndian)
            little[..size].Reverse();
        return BinaryPrimitives.ReadInt64LittleEndian(little);
    }

    public int Int32() => (int)Unsigned(sizeof(int));

    public float Single() => BitConverter.Int32BitsToSingle(Int32());

    public double Double() => BitConverter.Int64BitsToDouble(Unsigned(sizeof(double)));
}
