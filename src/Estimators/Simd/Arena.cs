using System.Runtime.InteropServices;

namespace Sddf.Estimators.Simd;

/// <summary>
/// Zeroed native memory, aligned for any register and freed all at once. A large fit's gigabytes go back to the
/// system when it ends instead of waiting for the collector.
/// </summary>
/// <remarks>Unsafe: every block has a header just before it, in the same allocation, which chains it to the others.
/// Only a pointer that this arena gave may be passed back to it, and none may be used after <see
/// cref="Dispose"/>.</remarks>
internal sealed unsafe class Arena : IDisposable
{
    /// <summary>The widest register, a cache line, and more than a header.</summary>
    private const int Alignment = 64;
    private Header* _last;

    public T* Take<T>(long count)
        where T : unmanaged
    {
        byte* raw = (byte*)NativeMemory.AllocZeroed((nuint)(count * sizeof(T) + 2 * Alignment));
        byte* aligned = (byte*)(((nuint)raw + 2 * Alignment) & ~(nuint)(Alignment - 1));
        var header = (Header*)aligned - 1;
        *header = new Header
        {
            Raw = raw,
            Previous = _last,
            Capacity = count,
        };
        if (_last != null)
            _last->Next = header;
        _last = header;
        return (T*)aligned;
    }

    /// <summary>Makes room for <paramref name="count"/> items. A block that has to grow loses its contents.</summary>
    public void Reserve<T>(ref T* block, long count)
        where T : unmanaged
    {
        if (block != null && ((Header*)block - 1)->Capacity >= count)
            return;
        Release(block);
        block = Take<T>(count + count / 2);
    }

    public void Release(void* block)
    {
        if (block == null)
            return;
        var header = (Header*)block - 1;
        if (header->Previous != null)
            header->Previous->Next = header->Next;
        if (header->Next != null)
            header->Next->Previous = header->Previous;
        else
            _last = header->Previous;
        NativeMemory.Free(header->Raw);
    }

    public void Dispose()
    {
        while (_last != null)
            Release(_last + 1);
    }

    private struct Header
    {
        public void* Raw;
        public Header* Previous;
        public Header* Next;
        public long Capacity;
    }
}
