namespace Sddf.Storage;

/// <summary>Blobs as files, written under a temporary name and then renamed. One process has the folder.</summary>
public sealed class FolderStore(string root) : IStore
{
    private const string Unfinished = ".unfinished";

    private readonly Lock _swapping = new();

    /// <summary>Removes the temporary files that a killed process left.</summary>
    public void RemoveUnfinished()
    {
        if (Directory.Exists(root))
            Array.ForEach(Directory.GetFiles(root, $"*{Unfinished}", SearchOption.AllDirectories), File.Delete);
    }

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

    public Task<string?> Swap(string name, Stream content, string? tag, CancellationToken cancellation = default)
    {
        lock (_swapping)
        {
            var old = new FileInfo(PathOf(name));
            if (TagOf(old) != tag)
                return Task.FromResult<string?>(null);
            var written = old.Exists ? old.LastWriteTimeUtc : DateTime.MinValue;
            Write(name, content, replace: true, cancellation);

            // A file system's clock is coarse, and the tag must change.
            if (File.GetLastWriteTimeUtc(old.FullName) <= written)
                File.SetLastWriteTimeUtc(old.FullName, written.AddMilliseconds(1));
            return Task.FromResult(TagOf(new FileInfo(old.FullName)));
        }
    }

    public Task<string?> Copy(string name, Stream target, CancellationToken cancellation = default)
    {
        var file = new FileInfo(PathOf(name));
        if (TagOf(file) is not { } tag)
            return Task.FromResult<string?>(null);

        // A blob may be replaced or deleted while it is being read.
        using var content = file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        content.CopyTo(target);
        return Task.FromResult<string?>(tag);
    }

    public Task<List<BlobEntry>> Entries(string prefix, CancellationToken cancellation = default)
    {
        int split = prefix.LastIndexOf('/');
        var folder = new DirectoryInfo(PathOf(prefix[..split]));
        if (!folder.Exists)
            return Task.FromResult<List<BlobEntry>>([]);
        var entries =
            from file in folder.EnumerateFiles($"{prefix[(split + 1)..]}*", SearchOption.AllDirectories)
            let name = Path.GetRelativePath(root, file.FullName).Replace('\\', '/')
            where name.StartsWith(prefix, StringComparison.Ordinal) && file.Extension != Unfinished && file.Exists
            select new BlobEntry(name, file.Length, file.LastWriteTimeUtc, TagOf(file)!);
        return Task.FromResult(entries.ToList());
    }

    public Task Delete(string name, string? tag = null, CancellationToken cancellation = default)
    {
        var file = new FileInfo(PathOf(name));
        if (file.Exists && (tag is null || tag == TagOf(file)))
            file.Delete();
        return Task.CompletedTask;
    }

    private static string? TagOf(FileInfo file) => file.Exists ? $"{file.LastWriteTimeUtc.Ticks}-{file.Length}" : null;

    private string PathOf(string name) => Path.Combine(root, BlobNames.Checked(name));
}
