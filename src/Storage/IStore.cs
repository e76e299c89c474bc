namespace Sddf.Storage;

/// <summary>Named blobs. A reader sees a blob whole or not at all.</summary>
public interface IStore
{
    /// <summary>False if the blob exists already and <paramref name="replace"/> is false.</summary>
    Task<bool> Write(string name, Stream content, bool replace, CancellationToken cancellation = default);

    /// <summary>Null if there is no such blob.</summary>
    Task<Stream?> Open(string name, CancellationToken cancellation = default);

    /// <summary>The names that begin with <paramref name="prefix"/>.</summary>
    Task<List<string>> List(string prefix, CancellationToken cancellation = default);

    Task Delete(string name, CancellationToken cancellation = default);
}

/// <summary>The store did not answer, and may later.</summary>
public sealed class StoreUnavailableException(string message, Exception cause) : IOException(message, cause);
