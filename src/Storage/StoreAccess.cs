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
        using var bytes = new MemoryStream();
        return await store.Copy(name, bytes, cancellation) is null ? null : bytes.ToArray();
    }

    /// <summary>The names that begin with <paramref name="prefix"/>.</summary>
    public static async Task<List<string>> List(this IStore store, string prefix) =>
        (await store.Entries(prefix)).ConvertAll(blob => blob.Name);

    /// <summary>Null if the blob is absent or is not JSON.</summary>
    public static async Task<T?> Get<T>(this IStore store, string name, CancellationToken cancellation = default)
        where T : class => (await store.GetTagged<T>(name, cancellation)).Document;

    /// <summary>With its tag, which a blob that is not JSON has too.</summary>
    public static async Task<(T? Document, string? Tag)> GetTagged<T>(
        this IStore store,
        string name,
        CancellationToken cancellation = default
    )
        where T : class
    {
        using var json = new MemoryStream();
        string? tag = await store.Copy(name, json, cancellation);
        try
        {
            return (tag is null ? null : Documents.FromJson<T>(json.ToArray()), tag);
        }
        catch (JsonException)
        {
            return (null, tag);
        }
    }

    /// <summary>The documents whose names begin with a prefix, in no order.</summary>
    /// <param name="store">The store.</param>
    /// <param name="prefix">The prefix.</param>
    /// <param name="except">A name to pass over.</param>
    /// <param name="damaged">Is told the name of each blob that is not JSON, and so is left out.</param>
    public static async Task<T[]> GetAll<T>(
        this IStore store,
        string prefix,
        string? except = null,
        Action<string>? damaged = null
    )
        where T : class
    {
        var found = new ConcurrentBag<T>();
        async Task Read(string name)
        {
            var (document, tag) = await store.GetTagged<T>(name);
            if (document is not null)
                found.Add(document);
            else if (tag is not null)
                damaged?.Invoke(name);
        }

        await Each((await store.List(prefix)).Where(name => name != except), Read);
        return [.. found];
    }

    /// <summary>False if the blob exists already and <paramref name="replace"/> is false.</summary>
    public static Task<bool> Put<T>(
        this IStore store,
        string name,
        T value,
        bool replace = true,
        CancellationToken cancellation = default
    ) => store.Write(name, JsonOf(value), replace, cancellation);

    /// <summary>See <see cref="IStore.Swap"/>.</summary>
    public static Task<string?> PutIfUnchanged<T>(this IStore store, string name, T value, string? tag) =>
        store.Swap(name, JsonOf(value), tag);

    public static Task DeleteAll(this IStore store, string prefix) => store.ForEach(prefix, name => store.Delete(name));

    public static async Task ForEach(this IStore store, string prefix, Func<string, Task> action) =>
        await Each(await store.List(prefix), action);

    /// <summary>Makes a request for each item, several at a time.</summary>
    public static Task Each<T>(IEnumerable<T> items, Func<T, Task> action)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = RequestsAtOnce };
        return Parallel.ForEachAsync(items, options, async (item, _) => await action(item));
    }

    private static MemoryStream JsonOf<T>(T value) => new(Encoding.UTF8.GetBytes(Documents.ToJson(value)));
}
