using Sddf.Storage;

namespace Sddf.Product.Tests;

/// <summary>A folder whose requests are counted, and can be made to fail.</summary>
internal sealed class WatchedStore(string folder) : IStore
{
    private readonly FolderStore _store = new(folder);
    private int _requests;

    public int Requests => _requests;

    /// <summary>Is given each request's name or prefix before it is served.</summary>
    public Action<string> Before { get; set; } = _ => { };

    public Task<bool> Write(string name, Stream content, bool replace, CancellationToken cancellation = default) =>
        For(name).Write(name, content, replace, cancellation);

    public Task<string?> Swap(string name, Stream content, string? tag, CancellationToken cancellation = default) =>
        For(name).Swap(name, content, tag, cancellation);

    public Task<string?> Copy(string name, Stream target, CancellationToken cancellation = default) =>
        For(name).Copy(name, target, cancellation);

    public Task<List<BlobEntry>> Entries(string prefix, CancellationToken cancellation = default) =>
        For(prefix).Entries(prefix, cancellation);

    public Task Delete(string name, string? tag = null, CancellationToken cancellation = default) =>
        For(name).Delete(name, tag, cancellation);

    private FolderStore For(string name)
    {
        Interlocked.Increment(ref _requests);
        Before(name);
        return _store;
    }
}
