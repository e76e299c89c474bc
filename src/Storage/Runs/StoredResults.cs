using Sddf.Jobs.Planning;

namespace Sddf.Storage.Runs;

/// <summary>
/// The units' results of one family of runs. Reads block, which is what the compute pool's threads are for.
/// </summary>
public sealed class StoredResults(IStore store, string family) : IResultStore
{
    public string NameOf(PlannedStage stage, int unit) => NameOf(stage.Key, stage.NameOf(unit));

    public T Read<T>(string stage, string unit) => ReadBlob<T>(NameOf(stage, unit));

    public IEnumerable<T> Leftovers<T>(string stage, string prefix) =>
        store.List(NameOf(stage, prefix)).GetAwaiter().GetResult().Select(ReadBlob<T>);

    public async Task<int[]> Missing(PlannedStage stage)
    {
        HashSet<string> present = stage.Count == 0 ? [] : [.. await store.List(NameOf(stage.Key, unit: ""))];
        return [.. Enumerable.Range(0, stage.Count).Where(unit => !present.Contains(NameOf(stage, unit)))];
    }

    /// <summary>Deletes every result that fails its checksum, so that it is computed again.</summary>
    public Task Sweep() => store.ForEach(BlobNames.Results(family), DeleteIfDamaged);

    private string NameOf(string stage, string unit) => $"{BlobNames.Results(family)}{stage}/{unit}";

    private T ReadBlob<T>(string name) => Documents.Unseal<T>(name, store.Bytes(name).GetAwaiter().GetResult());

    private async Task DeleteIfDamaged(string name)
    {
        if (!Documents.IsIntact(await store.Bytes(name)))
            await store.Delete(name);
    }
}
