using System.Collections.Concurrent;
using Sddf.Jobs.Planning;

namespace Sddf.Storage.Runs;

/// <summary>
/// The work items' results of one family of runs. Reads block, which is what the compute pool's threads are for.
/// </summary>
public sealed class StoredResults(IStore store, string family) : IResultStore
{
    /// <summary>The latest listing of each stage that has been read.</summary>
    private readonly ConcurrentDictionary<string, StageBlobs> _listings = new();

    /// <summary>The blob for the results of some neighbouring work items.</summary>
    public string NameOf(PlannedStage stage, int first, int count = 1) =>
        FolderOf(stage) + StageBlobs.Holding(stage, first, count).Name;

    public static byte[] Seal(object[] results) => Documents.Seal(results is [var only] ? only : results);

    public IEnumerable<T> Read<T>(PlannedStage stage, int first, int count)
    {
        for (int item = first; item < first + count; )
        {
            var (blob, results) = ReadHolder<T>(stage, item).GetAwaiter().GetResult();
            for (; item < Math.Min(first + count, blob.First + blob.Count); item++)
                yield return results[item - blob.First];
        }
    }

    /// <summary>Those that are stored alone, as a stage's last work item always is, and are intact.</summary>
    public IEnumerable<T> Leftovers<T>(PlannedStage stage, string prefix)
    {
        var listing = _listings.GetValueOrDefault(stage.Key) ?? ListAndKeep(stage).GetAwaiter().GetResult();
        return from name in listing.Names
            where name.StartsWith(prefix, StringComparison.Ordinal)
            let bytes = store.Bytes(FolderOf(stage) + name).GetAwaiter().GetResult()
            where Documents.IsIntact(bytes)
            select Documents.Unseal<T>(name, bytes);
    }

    public async Task<int[]> Missing(PlannedStage stage) => [.. (await List(stage)).Missing];

    /// <summary>Those of some blobs that hold a result of one of these stages.</summary>
    public IEnumerable<string> UsedAmong(IEnumerable<string> blobs, IEnumerable<PlannedStage> stages)
    {
        var byFolder = blobs.ToLookup(name => name[..(name.LastIndexOf('/') + 1)], Path.GetFileName);
        return from stage in stages
            from name in new StageBlobs(stage, byFolder[FolderOf(stage)].OfType<string>()).Used
            select FolderOf(stage) + name;
    }

    public async Task<bool> AreNone() => await store.List(BlobNames.Results(family)) is [];

    /// <summary>Deletes every result that fails its checksum, so that it is computed again.</summary>
    public Task Sweep() => store.ForEach(BlobNames.Results(family), DeleteIfDamaged);

    private string FolderOf(PlannedStage stage) => $"{BlobNames.Results(family)}{stage.Key}/";

    private async Task<StageBlobs> List(PlannedStage stage)
    {
        string folder = FolderOf(stage);
        return new StageBlobs(stage, (await store.List(folder)).Select(name => name[folder.Length..]));
    }

    private async Task<StageBlobs> ListAndKeep(PlannedStage stage) => _listings[stage.Key] = await List(stage);

    /// <summary>
    /// Looks where the work item is known or likely to be, and failing that asks the store where it is.
    /// </summary>
    private async Task<(ResultBlob Blob, T[] Results)> ReadHolder<T>(PlannedStage stage, int item)
    {
        var alone = StageBlobs.Holding(stage, item, count: 1);
        var blob = _listings.GetValueOrDefault(stage.Key)?[item] ?? alone;
        byte[]? bytes = await store.Bytes(FolderOf(stage) + blob.Name);
        if (bytes is null)
        {
            blob = (await ListAndKeep(stage))[item] ?? alone;
            bytes = await store.Bytes(FolderOf(stage) + blob.Name);
        }
        string name = FolderOf(stage) + blob.Name;
        return (blob, blob.Count == 1 ? [Documents.Unseal<T>(name, bytes)] : Documents.Unseal<T[]>(name, bytes));
    }

    private async Task DeleteIfDamaged(string name)
    {
        if (!Documents.IsIntact(await store.Bytes(name)))
            await store.Delete(name);
    }
}
