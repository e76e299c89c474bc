using Sddf.Storage.Runs;
using Sddf.Storage.Schedules;

namespace Sddf.Storage.Tidying;

/// <summary>The blobs that no run and no schedule uses. Uploaded files are never among them.</summary>
/// <remarks>
/// Work may go on meanwhile. A submission writes its data and its request afresh, and only a blob that is old, and
/// unchanged since it was listed, is deleted. A result that a new run wanted after all is computed again.
/// </remarks>
public static class Garbage
{
    public static async Task<BlobEntry[]> Find(IStore store, DateTimeOffset writtenBefore)
    {
        async Task<BlobEntry[]> Old(string prefix) =>
            [.. (await store.Entries(prefix)).Where(blob => blob.Written < writtenBefore)];

        // The candidates are listed first, so whatever has come to use one by now is seen.
        var requests = await Old(BlobNames.Requests);
        var data = await Old(BlobNames.AllData);
        var output = await Old(BlobNames.AllOutput);
        var results = await Old(BlobNames.AllResults);
        var all = await References.In(store);

        var wanted = await WantedRuns(store);
        var unwanted = requests.ExceptBy(wanted.Select(BlobNames.Request), blob => blob.Name).ToArray();
        var gone = unwanted.Select(blob => blob.Name).ToHashSet();
        var references = all.Of(request => !gone.Contains(BlobNames.Request(request.Id)));
        var runs = references.Requests.Select(request => request.Id).Union(wanted).ToHashSet();

        List<BlobEntry> garbage =
        [
            .. unwanted,
            .. data.ExceptBy(references.Data(), blob => blob.Name),
            .. output.Where(blob => !runs.Contains(BlobNames.OwnerOf(blob.Name))),
        ];
        foreach (var family in results.GroupBy(blob => BlobNames.OwnerOf(blob.Name)))
            garbage.AddRange(await references.UnusedResults(family.Key, [.. family]));
        return [.. garbage];
    }

    public static Task Delete(IStore store, IEnumerable<BlobEntry> blobs) =>
        StoreAccess.Each(blobs, blob => store.Delete(blob.Name, blob.Tag));

    /// <summary>
    /// Deletes a run's files, and those of its work items and data that no other run or schedule uses.
    /// </summary>
    public static async Task DeleteRun(IStore store, string id)
    {
        var request = await store.Get<RunRequest>(BlobNames.Request(id));
        await store.DeleteAll(BlobNames.Output(id));
        if (request is not null)
            await Delete(store, await UnsharedPartsOf(store, request));
        await store.Delete(BlobNames.Request(id));
    }

    private static async Task<IEnumerable<BlobEntry>> UnsharedPartsOf(IStore store, RunRequest request)
    {
        var results = await store.Entries(BlobNames.Results(request.Family));
        var data = request.DataHash is { } hash ? await store.Entries(BlobNames.Data(hash)) : [];
        var others = (await References.In(store)).Of(other => other.Id != request.Id);
        var unused = await others.UnusedResults(request.Family, results);
        return unused.Concat(data.ExceptBy(others.Data(), blob => blob.Name));
    }

    /// <summary>Those that have started, and those that a schedule has claimed and is still to start.</summary>
    private static async Task<HashSet<string>> WantedRuns(IStore store)
    {
        var occurrences = await store.GetAll<Occurrence>(BlobNames.AllOccurrences);
        var claimed = occurrences.Where(each => each.Outcome == OccurrenceState.Started).Select(each => each.Run);
        var started = (await store.List(BlobNames.Runs)).Select(Path.GetFileNameWithoutExtension);
        return [.. claimed.Concat(started).OfType<string>()];
    }
}
