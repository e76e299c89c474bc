namespace Sddf.Storage;

/// <summary>A blob in a listing. Its tag changes whenever it is written.</summary>
public sealed record BlobEntry(string Name, long Bytes, DateTimeOffset Written, string Tag);

/// <summary>Named blobs. A reader sees a blob whole or not at all.</summary>
public interface IStore
{
    /// <summary>False if the blob exists already and <paramref name="replace"/> is false.</summary>
    Task<bool> Write(string name, Stream content, bool replace, CancellationToken cancellation = default);

    /// <summary>
    /// Writes a blob only if it still has this tag, or with none if it does not exist. Returns the new tag, or null.
    /// </summary>
    Task<string?> Swap(string name, Stream content, string? tag, CancellationToken cancellation = default);

    /// <summary>Returns the blob's tag; null if there is no such blob.</summary>
    Task<string?> Copy(string name, Stream target, CancellationToken cancellation = default);

    /// <summary>The blobs whose names begin with <paramref name="prefix"/>.</summary>
    Task<List<BlobEntry>> Entries(string prefix, CancellationToken cancellation = default);

    /// <summary>With a tag, the blob stays if it has been written since.</summary>
    Task Delete(string name, string? tag = null, CancellationToken cancellation = default);
}

/// <summary>The store did not answer, and may later.</summary>
public sealed class StoreUnavailableException(string message, Exception cause) : IOException(message, cause);
