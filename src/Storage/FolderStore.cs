namespace Sddf.Storage;

/// <summary>Blobs as files, written under a temporary name and then renamed.</summary>
internal sealed class FolderStore(string root) : IStore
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

    public Task<Stream?> Open(string name, CancellationToken cancellation = default) =>
        Task.FromResult<Stream?>(
            File.Exists(PathOf(name))
                ? new FileStream(PathOf(name), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
                : null
        );

    public Task<List<string>> List(string prefix, CancellationToken cancellation = default)
    {
        int split = prefix.LastIndexOf('/');
        string folder = PathOf(prefix[..split]);
        return Task.FromResult<List<string>>(
            !Directory.Exists(folder)
                ? []
                :
                [
                    .. Directory
                        .EnumerateFiles(folder, $"{prefix[(split + 1)..]}*", SearchOption.AllDirectories)
                        .Where(path => !path.EndsWith(Unfinished, StringComparison.Ordinal))
                        .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
                        .Where(name => name.StartsWith(prefix, StringComparison.Ordinal)),
                ]
        );
    }

    public Task Delete(string name, CancellationToken cancellation = default)
    {
        if (File.Exists(PathOf(name)))
            File.Delete(PathOf(name));
        return Task.CompletedTask;
    }

    private string PathOf(string name) => Path.Combine(root, BlobNames.Checked(name));
}
