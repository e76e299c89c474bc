namespace Sddf.Tables.Reading;

/// <summary>
/// The files that a command has read. They are known by their content, so it makes no difference whether one came
/// through a link, by another spelling of its path or on standard input.
/// </summary>
public sealed class InputFiles
{
    private readonly HashSet<string?> _fingerprints = [];

    /// <summary>Remembers a file, and returns it.</summary>
    public SourceFile Add(SourceFile file)
    {
        _fingerprints.Add(Fingerprint.Of(file.Content));
        return file;
    }

    public bool Include(string path) => _fingerprints.Contains(Fingerprint.OfFile(path));
}
