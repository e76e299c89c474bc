namespace Sddf.Tables.Reading;

/// <summary>The limits on users' files. Each is far above real use.</summary>
internal static class FileLimits
{
    public const int Bytes = 256 << 20;
    public const long UnpackedBytes = 512 << 20;
    public const int LineBytes = 1 << 20;
    public const int Columns = 5_000;
    public const int Rows = 5_000_000;
}

/// <summary>A file's bytes, wherever they came from.</summary>
internal sealed record SourceFile(string Name, byte[] Content)
{
    /// <summary>Reads a file, or standard input for <c>-</c>.</summary>
    public static SourceFile Open(string path, int limit = FileLimits.Bytes)
    {
        try
        {
            using var stream =
                path == "-"
                    ? Console.OpenStandardInput()
                    : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return Read(path == "-" ? "standard input" : path, stream, limit);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string why =
                Directory.Exists(path) ? "it is a folder."
                : error is FileNotFoundException or DirectoryNotFoundException ? "there is no such file."
                : error.Message;
            throw new InputException($"Cannot read '{path}': {why}", error);
        }
    }

    public static SourceFile Read(string name, Stream stream, int limit = FileLimits.Bytes)
    {
        using var content = new MemoryStream(stream.CanSeek && stream.Length <= limit ? (int)stream.Length : 0);
        var buffer = new byte[1 << 16];
        for (int read; (read = stream.Read(buffer)) > 0; content.Write(buffer, 0, read))
        {
            if (content.Length + read > limit || (stream.CanSeek && stream.Length > limit))
                throw new InputException($"{name} is larger than the limit of {limit >> 20} MB.");
        }
        return new SourceFile(name, content.Length == content.Capacity ? content.GetBuffer() : content.ToArray());
    }

    public InputException Fault(string problem, Exception? cause = null) => new($"{Name}: {problem}", cause);
}
