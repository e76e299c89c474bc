using Sddf.Estimators.Work;

namespace Sddf.Storage;

/// <summary>
/// The units' results of one family of runs. Reads block, which is what the compute pool's threads are for.
/// </summary>
internal sealed class StoredResults(IStore store, string family) : IResults
{
    public string NameOf(Stage stage, int index) => Folder(stage) + stage.NameOf(index);

    public T Read<T>(Stage<T> stage, int index = 0)
        where T : class => Read<T>(NameOf(stage, index));

    public IEnumerable<T> Leftovers<T>(Stage<T> stage, string prefix)
        where T : class => store.List(Folder(stage) + prefix).GetAwaiter().GetResult().Select(Read<T>);

    public async Task<int[]> Missing(Stage stage)
    {
        HashSet<string> present = stage.Count == 0 ? [] : [.. await store.List(Folder(stage))];
        return [.. Enumerable.Range(0, stage.Count).Where(index => !present.Contains(NameOf(stage, index)))];
    }

    /// <summary>Deletes every result that fails its checksum, so that it is computed again.</summary>
    public Task Sweep() => store.ForEach(BlobNames.Results(family), async name =>
        {
            if (!Documents.IsIntact(await store.Bytes(name)))
                await store.Delete(name);
        });

    private string Folder(Stage stage) => $"{BlobNames.Results(family)}{stage.Key}/";

    private T Read<T>(string name) => Documents.Unseal<T>(name, store.Bytes(name).GetAwaiter().GetResult());
}
