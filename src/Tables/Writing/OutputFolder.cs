namespace Sddf.Tables.Writing;

/// <summary>
/// A folder of results. Files are written under temporary names and take their own only at <see cref="Commit"/>, so a
/// failure leaves the folder as it was. No other file in it is touched.
/// </summary>
/// <param name="path">The folder.</param>
/// <param name="inputs">Files that the job read, which a result must not replace.</param>
public sealed class OutputFolder(string path, IEnumerable<string> inputs) : IOutput, IDisposable
{
    private readonly List<(string Temporary, string Final)> _staged = [];

    /// <summary>Fails now, and not after the work, if the path cannot be a folder.</summary>
    public static void Check(string path)
    {
        if (path.Length == 0)
            throw new InputException("--out is empty.");
        for (
            string? at = Path.GetFullPath(path);
            at is not null && !Directory.Exists(at);
            at = Path.GetDirectoryName(at)
        )
        {
            if (File.Exists(at))
                throw new InputException($"--out: '{at}' is a file, not a folder.");
        }
    }

    public void Write(string name, Action<Stream> content)
    {
        string final = Path.GetFullPath(Path.Combine(path, name));
        string temporary = Path.Combine(Path.GetDirectoryName(final)!, $".sddf-{Path.GetRandomFileName()}.tmp");
        if (inputs.Any(input => Path.GetFullPath(input) == final) || Directory.Exists(final))
        {
            throw new InputException(
                $"The result {name} would replace '{final}', which is a folder or one of the inputs. "
                    + "Choose another --out."
            );
        }
        Directory.CreateDirectory(Path.GetDirectoryName(final)!);
        _staged.Add((temporary, final));
        using var stream = File.Create(temporary);
        content(stream);
    }

    public void Commit()
    {
        foreach (var (temporary, final) in _staged)
            File.Move(temporary, final, overwrite: true);
        _staged.Clear();
    }

    public void Dispose() => _staged.ForEach(file => File.Delete(file.Temporary));
}
