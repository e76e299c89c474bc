namespace Sddf.Storage.Schedules;

/// <summary>The schedules in a store, and their occurrences.</summary>
public static class ScheduleCatalogue
{
    public static async Task<Schedule[]> All(IStore store)
    {
        var schedules = await store.GetAll<Schedule>(BlobNames.Schedules);
        return [.. schedules.OrderBy(schedule => schedule.Name, StringComparer.Ordinal)];
    }

    public static async Task Add(IStore store, Schedule schedule, CancellationToken cancellation)
    {
        if (!await store.Put(BlobNames.Schedule(schedule.Name), schedule, replace: false, cancellation))
            throw new InputException($"There is a schedule '{schedule.Name}' already. Remove it first.");
    }

    public static async Task Remove(IStore store, string name, CancellationToken cancellation)
    {
        if (await store.Bytes(BlobNames.Schedule(name), cancellation) is null)
            throw new InputException($"There is no schedule '{name}'.");
        await store.Delete(BlobNames.Schedule(name), cancellation);
        await store.DeleteAll(BlobNames.Occurrences(name));
    }

    public static Task<Occurrence?> Last(IStore store, string name) =>
        store.Get<Occurrence>(BlobNames.LastOccurrence(name));

    /// <summary>
    /// Records an occurrence in a create-only blob. Returns the record that stands, which is another's if that came
    /// first.
    /// </summary>
    public static async Task<Occurrence> Claim(IStore store, string name, Occurrence occurrence)
    {
        string claim = BlobNames.Occurrence(name, Occurrence.StampOf(occurrence.Due));
        if (!await store.Put(claim, occurrence, replace: false))
            occurrence = await store.Get<Occurrence>(claim) ?? occurrence;
        await store.Put(BlobNames.LastOccurrence(name), occurrence);
        return occurrence;
    }
}
