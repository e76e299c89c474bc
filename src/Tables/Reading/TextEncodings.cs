using System.Text;
using System.Text.Unicode;

namespace Sddf.Tables.Reading;

/// <summary>How a file's bytes are text.</summary>
internal static class TextEncodings
{
    /// <summary>Enough of a file's start to tell text from other bytes.</summary>
    private const int SniffedBytes = 512;

    /// <summary>A byte-order mark overrules this when the bytes are read.</summary>
    public static Encoding Detect(SourceFile file)
    {
        var start = file.Content.AsSpan(0, Math.Min(file.Content.Length, SniffedBytes));
        bool hasWideMark = start is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..];
        if (hasWideMark)
            return start is [_, _, 0, 0, ..] ? Encoding.UTF32 : Encoding.Unicode;
        if (start is [0x1F, 0x8B, ..])
            throw file.Fault("this is a gzip archive where none can be read. Unpack it first.");

        // In UTF-16 every other byte of a digit or a Latin letter is zero.
        int zeros = start.Count((byte)0);
        if (zeros > start.Length / 4)
            return start[0] == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode;
        if (zeros > 0)
            throw file.Fault("this is neither text nor a file of Excel, Parquet, Stata or R.");
        return Utf8.IsValid(file.Content) ? Encoding.UTF8 : Named("windows-1252");
    }

    public static Encoding Named(string name)
    {
        if (CodePagesEncodingProvider.Instance.GetEncoding(name) is { } codePage)
            return codePage;
        string loose = Spelling.Loose(name);
        if (Array.Find(Encoding.GetEncodings(), known => Spelling.Loose(known.Name) == loose) is { } builtIn)
            return builtIn.GetEncoding();
        if (loose == "LATIN1")
            return Encoding.Latin1;
        throw new InputException(
            $"--encoding: '{name}' is not a known encoding. Examples are utf-8, utf-16, windows-1250 and shift_jis."
        );
    }
}
