using Sddf.Storage.Schedules;

namespace Sddf.Storage.Runs;

/// <summary>What can be learnt of runs, or tidied, from the store alone.</summary>
public static class RunCatalogue
{
    public static async Task<RunRecord[]> All(IStore store)
    {
        var runs = await store.GetAll<RunRecord>(BlobNames.Runs);
        return [.. runs.OrderByDescending(run => run.Started)];
    }

    /// <summary>Deletes a run's files, and its units and data unless another run or a schedule uses them.</summary>
    public static async Task Delete(IStore store, string id)
    {
        var request = await store.Get<RunRequest>(BlobNames.Request(id));
        await store.DeleteAll(BlobNames.Output(id));
        if (request is not null)
            await DeleteUnshared(store, request);
        await store.Delete(BlobNames.Request(id));
    }

    private static async Task DeleteUnshared(IStore store, RunRequest request)
    {
        var requests = await store.GetAll<RunRequest>(BlobNames.Requests);
        RunRequest[] others = [.. requests.Where(other => other.Id != request.Id)];
        if (others.All(other => other.Family != request.Family))
            await store.DeleteAll(BlobNames.Results(request.Family));

        if (request.DataHash is not { } hash || others.Any(other => other.DataHash == hash))
            return;
        var schedules = await ScheduleCatalogue.All(store);
        if (schedules.All(schedule => schedule.DataHash != hash))
            await store.Delete(BlobNames.Data(hash));
    }
}
