using System.Runtime.InteropServices;
using System.Text;

namespace Sddf.Native;

/// <summary>
/// The native memory of one result. Each block is preceded by the address of the one before it, so all can be freed
/// from the last.
/// </summary>
internal sealed unsafe class Arena : IDisposable
{
    /// <summary>Room for that address, which keeps what follows aligned for any of our types.</summary>
    private const int HeaderBytes = 8;

    private void* _last;

    public static void Free(void* last)
    {
        while (last is not null)
        {
            byte* start = (byte*)last - HeaderBytes;
            last = *(void**)start;
            NativeMemory.Free(start);
        }
    }

    public T* Copy<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        byte* start = (byte*)NativeMemory.Alloc(HeaderBytes + (nuint)items.Length * (nuint)sizeof(T));
        *(void**)start = _last;
        _last = start + HeaderBytes;
        items.CopyTo(new Span<T>(_last, items.Length));
        return (T*)_last;
    }

    public byte* Text(string text) => Copy<byte>(Encoding.UTF8.GetBytes(text + '\0'));

    public nint* Texts(IEnumerable<string> texts) => Copy<nint>([.. texts.Select(text => (nint)Text(text))]);

    /// <summary>Adds the last block, and leaves all of them to whoever gets it.</summary>
    public T* HandOver<T>(T last)
        where T : unmanaged
    {
        var kept = Copy<T>([last]);
        _last = null;
        return kept;
    }

    public void Dispose()
    {
        Free(_last);
        _last = null;
    }
}
