using Sddf.Storage.Runs;

namespace Sddf.Storage.Schedules;

/// <summary>A schedule's occurrences in the store.</summary>
public sealed class History(IStore store, string schedule)
{
    /// <summary>Older entries go, but for those whose runs the schedule is still to keep or to delete.</summary>
    public const int MostEntries = 100;

    public Task<Occurrence?> Last() => store.Get<Occurrence>(BlobNames.LastOccurrence(schedule));

    /// <summary>Newest first, as stored.</summary>
    public async Task<Occurrence[]> Stored()
    {
        var all = await store.GetAll<Occurrence>(
            BlobNames.Occurrences(schedule),
            except: BlobNames.LastOccurrence(schedule)
        );
        return [.. all.OrderByDescending(occurrence => occurrence.Due)];
    }

    /// <summary>Newest first, and with the end of any run that the schedule has yet to take note of.</summary>
    public async Task<Occurrence[]> Now()
    {
        async Task<Occurrence> Refreshed(Occurrence occurrence) =>
            await RunOf(occurrence) is { } run ? occurrence.After(run) : occurrence;

        return await Task.WhenAll((await Stored()).Select(Refreshed));
    }

    /// <summary>The record of an occurrence's run, unless that is known to have ended.</summary>
    public async Task<RunRecord?> RunOf(Occurrence occurrence) =>
        occurrence.Outcome == OccurrenceState.Started
            ? await store.Get<RunRecord>(BlobNames.Run(occurrence.Run!))
            : null;

    /// <summary>Records an occurrence in a create-only blob. False if another's record came first.</summary>
    public Task<bool> Claim(Occurrence occurrence) => store.Put(NameOf(occurrence), occurrence, replace: false);

    public Task Update(Occurrence occurrence) => store.Put(NameOf(occurrence), occurrence);

    public Task MarkAsLast(Occurrence occurrence) => store.Put(BlobNames.LastOccurrence(schedule), occurrence);

    public Task Remove(Occurrence occurrence) => store.Delete(NameOf(occurrence));

    /// <summary>
    /// The occurrences whose runs are to stay: the latest few that have ended, any other, and the latest good.
    /// </summary>
    public static HashSet<Occurrence> Kept(Occurrence[] newestFirst, int? keep) =>
        [
            .. newestFirst
                .Where(each => each.Outcome is OccurrenceState.Done or OccurrenceState.Failed)
                .Take(keep ?? 0),
            .. newestFirst.Where(each => each.Outcome == OccurrenceState.Started),
            .. newestFirst.Where(each => each.Outcome == OccurrenceState.Done).Take(1),
        ];

    private string NameOf(Occurrence occurrence) => BlobNames.Occurrence(schedule, Occurrence.StampOf(occurrence.Due));
}
