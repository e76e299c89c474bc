using Sddf.Storage.Runs;
using Sddf.Storage.Schedules;

namespace Sddf.Storage.Tidying;

/// <summary>What the stored requests and schedules use.</summary>
internal sealed class References(IStore store, RunRequest[] requests, Schedule[] schedules)
{
    public IReadOnlyList<RunRequest> Requests => requests;

    /// <exception cref="IOException">A document cannot be read, so what it uses is not known.</exception>
    public static async Task<References> In(IStore store) =>
        new(
            store,
            await store.GetAll<RunRequest>(BlobNames.Requests, damaged: Refuse),
            await store.GetAll<Schedule>(BlobNames.Schedules, damaged: Refuse)
        );

    public References Of(Predicate<RunRequest> isKept) => new(store, Array.FindAll(requests, isKept), schedules);

    public HashSet<string> Data() =>
        [
            .. requests
                .Select(request => request.DataHash)
                .Concat(schedules.Select(schedule => schedule.DataHash))
                .OfType<string>()
                .Select(BlobNames.Data),
        ];

    /// <summary>Those of a family's blobs that none of its runs would read.</summary>
    public async Task<BlobEntry[]> UnusedResults(string family, IReadOnlyList<BlobEntry> blobs)
    {
        string[] names = [.. blobs.Select(blob => blob.Name)];
        RunRequest[] members = Array.FindAll(requests, request => request.Family == family);
        var used = members.Select(request => RunWork.ManifestOf(request)).ToHashSet();
        try
        {
            foreach (var request in members.DistinctBy(request => (request.Job, request.ResultVersion)))
            {
                // Another release's work items are not ours to judge.
                if (request.ResultVersion != RunRequest.CurrentResultVersion)
                    return [];
                var work = await RunWork.Of(store, request);
                used.UnionWith(work.Results.UsedAmong(names, work.Experiments.SelectMany(each => each.Stages)));
            }
        }
        catch (InputException)
        {
            // A run that cannot be planned here may use any of them.
            return [];
        }
        return [.. blobs.Where(blob => !used.Contains(blob.Name))];
    }

    private static void Refuse(string damaged) =>
        throw new IOException($"{damaged} in the store is damaged, so nothing that it may use is deleted.");
}
