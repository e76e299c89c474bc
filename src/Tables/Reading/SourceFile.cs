namespace Sddf.Tables.Reading;

/// <summary>A file's bytes, wherever they came from.</summary>
public sealed record SourceFile(string Name, byte[] Content) : TableSource(Name)
{
    private const string StandardInput = "-";
    private const int BufferBytes = 1 << 16;

    /// <summary>Reads a file, or standard input for <c>-</c>.</summary>
    public static SourceFile Open(string path, int limit = FileLimits.Bytes)
    {
        try
        {
            // A spreadsheet program may hold the file open for writing.
            using var stream =
                path == StandardInput
                    ? Console.OpenStandardInput()
                    : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return Read(path == StandardInput ? "standard input" : path, stream, limit);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot read '{path}': {WhyUnreadable(path, error)}", error);
        }
    }

    public static SourceFile Read(string name, Stream stream, int limit = FileLimits.Bytes)
    {
        void Require(long length)
        {
            if (length > limit)
                throw new InputException($"{name} is larger than the limit of {limit / FileLimits.Megabyte} MB.");
        }

        long expected = stream.CanSeek ? stream.Length : 0;
        Require(expected);
        using var content = new MemoryStream((int)expected);
        var buffer = new byte[BufferBytes];
        for (int read = stream.Read(buffer); read > 0; read = stream.Read(buffer))
        {
            Require(content.Length + read);
            content.Write(buffer, 0, read);
        }
        return new SourceFile(name, content.Length == content.Capacity ? content.GetBuffer() : content.ToArray());
    }

    public Stream OpenRead() => new MemoryStream(Content);

    /// <summary>The content as text, in whichever encoding it has.</summary>
    public string Text()
    {
        using var reader = new StreamReader(OpenRead(), TextEncodings.Of(this));
        return reader.ReadToEnd();
    }

    internal override IEnumerable<Sheet> Sheets(Selection selection) => Sheet.In(this, selection);

    private static string WhyUnreadable(string path, Exception error)
    {
        if (Directory.Exists(path))
            return "it is a folder.";
        return error is FileNotFoundException or DirectoryNotFoundException ? "there is no such file." : error.Message;
    }
}
