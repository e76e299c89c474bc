using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;

namespace Sddf.Tables.Reading;

/// <summary>A table inside a gzip, bzip2 or xz file, or alone in a zip file. Only one layer is taken off.</summary>
internal static class Archives
{
    /// <summary>The file inside, or this file itself if it is no archive. A workbook is none.</summary>
    public static SourceFile Unpacked(SourceFile file)
    {
        try
        {
            return file.Content switch
            {
                [0x1F, 0x8B, ..] => FromGzip(file),
                [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31, 0x41, ..] => Inside(
                    file,
                    BZip2Stream.Create(
                        file.OpenRead(),
                        SharpCompress.Compressors.CompressionMode.Decompress,
                        decompressConcatenated: true
                    )
                ),
                [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0, ..] => Inside(
                    file,
                    new XZStream(file.OpenRead())
                ),
                [(byte)'P', (byte)'K', 3, 4, ..] => FromZip(file),
                _ => file,
            };
        }
        catch (Exception error) when (error is not InputException)
        {
            // On damaged bytes the decoders let any exception escape.
            throw file.Fault(
                $"this archive or workbook cannot be read; it may be damaged or have a password. {error.Message}",
                error
            );
        }
    }

    private static SourceFile FromGzip(SourceFile file)
    {
        var inner = Inside(file, new GZipStream(file.OpenRead(), CompressionMode.Decompress));

        // The runtime takes a file that was cut short for a whole one. A whole one ends with its last part's length.
        bool isWhole =
            inner.Content.Length > 0
            && BitConverter.ToUInt32(file.Content.AsSpan(^sizeof(uint))) <= inner.Content.Length;
        return isWhole ? inner : throw new InvalidDataException("It ends too soon.");
    }

    private static SourceFile FromZip(SourceFile file)
    {
        using var archive = new ZipArchive(file.OpenRead());
        if (archive.Entries.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.OrdinalIgnoreCase)))
            return file;

        if (archive.GetEntry("mimetype") is not null && archive.GetEntry("content.xml") is not null)
            throw file.Fault("this is an OpenDocument file (.ods), which cannot be read. Save it as .xlsx or as CSV.");

        ZipArchiveEntry[] entries = [.. archive.Entries.Where(IsUsersFile)];
        if (entries is not [var only])
        {
            string names = Spelling.Brief(string.Join(", ", entries.Select(entry => entry.FullName)));
            throw file.Fault(
                $"a zip file must hold one table, and this holds {entries.Length} files ({names}). Unpack it first."
            );
        }
        return Inside(file, only.Open());
    }

    private static SourceFile Inside(SourceFile file, Stream unpacking)
    {
        using (unpacking)
            return SourceFile.Read($"{file.Name}, unpacked,", unpacking) with { Name = file.Name };
    }

    /// <summary>Not a folder, nor what macOS adds to every archive.</summary>
    private static bool IsUsersFile(ZipArchiveEntry entry) =>
        entry.Name is not ("" or ['.', ..]) && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal);
}
