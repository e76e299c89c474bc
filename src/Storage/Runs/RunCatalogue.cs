namespace Sddf.Storage.Runs;

/// <summary>What can be learnt of runs from the store alone.</summary>
public static class RunCatalogue
{
    public static async Task<RunRecord[]> All(IStore store)
    {
        var runs = await store.GetAll<RunRecord>(BlobNames.Runs);
        return [.. runs.OrderByDescending(run => run.Started)];
    }
}
