using System.Collections.Concurrent;
using Sddf.Storage;
using Sddf.Storage.Schedules;

namespace Sddf.Storage.Runs;

/// <summary>What can be learnt or tidied from the store alone.</summary>
internal static class RunCatalogue
{
    public static async Task<RunRecord[]> All(IStore store) =>
        [.. (await Read<RunRecord>(store, BlobNames.Runs)).OrderByDescending(run => run.Started)];

    /// <summary>Deletes a run's files, and its units and data unless another run or a schedule uses them.</summary>
    public static async Task Delete(IStore store, string id)
    {
        var request = await store.Get<RunRequest>(BlobNames.Request(id));
        RunRequest[] others = [.. (await Read<RunRequest>(store, "requests/")).Where(other => other.Id != id)];
        await store.ForEach(BlobNames.Output(id), name => store.Delete(name));
        if (request is not null && others.All(other => other.Family != request.Family))
            await store.ForEach(BlobNames.Results(request.Family), name => store.Delete(name));
        if (
            request?.DataHash is { } hash
            && others.All(other => other.DataHash != hash)
            && (await Read<Schedule>(store, BlobNames.Schedules)).All(schedule => schedule.DataHash != hash)
        )
        {
            await store.Delete(BlobNames.Data(hash));
        }
        await store.Delete(BlobNames.Request(id));
    }

    public static async Task<IEnumerable<T>> Read<T>(IStore store, string prefix)
        where T : class
    {
        var found = new ConcurrentBag<T?>();
        await store.ForEach(prefix, async name => found.Add(await store.Get<T>(name)));
        return found.OfType<T>();
    }
}
