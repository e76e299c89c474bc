using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;

namespace Sddf.Storage;

/// <summary>Whole blobs and documents, in any store.</summary>
public static class StoreAccess
{
    /// <summary>Enough to hide the store's latency, and few enough to leave its connections to others.</summary>
    private const int RequestsAtOnce = 16;

    /// <summary>Null if there is no such blob.</summary>
    public static async Task<byte[]?> Bytes(this IStore store, string name, CancellationToken cancellation = default)
    {
        await using var stream = await store.Open(name, cancellation);
        if (stream is null)
            return null;
        using var bytes = new MemoryStream();
        await stream.CopyToAsync(bytes, cancellation);
        return bytes.ToArray();
    }

    /// <summary>Null if the blob is absent or is not JSON.</summary>
    public static async Task<T?> Get<T>(this IStore store, string name, CancellationToken cancellation = default)
        where T : class
    {
        try
        {
            return await store.Bytes(name, cancellation) is { } json ? Documents.FromJson<T>(json) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>The documents whose names begin with a prefix, in no order.</summary>
    public static async Task<T[]> GetAll<T>(this IStore store, string prefix)
        where T : class
    {
        var found = new ConcurrentBag<T?>();
        await store.ForEach(prefix, async name => found.Add(await store.Get<T>(name)));
        return [.. found.OfType<T>()];
    }

    /// <summary>False if the blob exists already and <paramref name="replace"/> is false.</summary>
    public static Task<bool> Put<T>(
        this IStore store,
        string name,
        T value,
        bool replace = true,
        CancellationToken cancellation = default
    )
    {
        var json = new MemoryStream(Encoding.UTF8.GetBytes(Documents.ToJson(value)));
        return store.Write(name, json, replace, cancellation);
    }

    public static Task DeleteAll(this IStore store, string prefix) => store.ForEach(prefix, name => store.Delete(name));

    public static async Task ForEach(this IStore store, string prefix, Func<string, Task> action)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = RequestsAtOnce };
        await Parallel.ForEachAsync(await store.List(prefix), options, async (name, _) => await action(name));
    }
}
