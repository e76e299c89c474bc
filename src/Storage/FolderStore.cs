namespace Sddf.Storage;

/// <summary>Blobs as files, written under a temporary name and then renamed.</summary>
public sealed class FolderStore(string root) : IStore
{
    private const string Unfinished = ".unfinished";

    public Task<bool> Write(string name, Stream content, bool replace, CancellationToken cancellation = default)
    {
        string path = PathOf(name);
        string temporary = $"{path}.{Path.GetRandomFileName()}{Unfinished}";
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        try
        {
            using (var file = File.Create(temporary))
                content.CopyTo(file);
            File.Move(temporary, path, replace);
            return Task.FromResult(true);
        }
        catch (IOException) when (!replace && File.Exists(path))
        {
            return Task.FromResult(false);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    public Task<Stream?> Open(string name, CancellationToken cancellation = default)
    {
        string path = PathOf(name);
        if (!File.Exists(path))
            return Task.FromResult<Stream?>(null);

        // A blob may be replaced or deleted while it is being read.
        var sharing = FileShare.ReadWrite | FileShare.Delete;
        return Task.FromResult<Stream?>(new FileStream(path, FileMode.Open, FileAccess.Read, sharing));
    }

    public Task<List<string>> List(string prefix, CancellationToken cancellation = default)
    {
        int split = prefix.LastIndexOf('/');
        string folder = PathOf(prefix[..split]);
        if (!Directory.Exists(folder))
            return Task.FromResult<List<string>>([]);
        var names = Directory
            .EnumerateFiles(folder, $"{prefix[(split + 1)..]}*", SearchOption.AllDirectories)
            .Where(path => !path.EndsWith(Unfinished, StringComparison.Ordinal))
            .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
            .Where(name => name.StartsWith(prefix, StringComparison.Ordinal));
        return Task.FromResult(names.ToList());
    }

    public Task Delete(string name, CancellationToken cancellation = default)
    {
        if (File.Exists(PathOf(name)))
            File.Delete(PathOf(name));
        return Task.CompletedTask;
    }

    private string PathOf(string name) => Path.Combine(root, BlobNames.Checked(name));
}
