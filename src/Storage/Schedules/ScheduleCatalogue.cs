namespace Sddf.Storage.Schedules;

/// <summary>The schedules in a store.</summary>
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
            throw Unknown(name);
        await store.Delete(BlobNames.Schedule(name), cancellation: cancellation);
        await store.DeleteAll(BlobNames.Occurrences(name));
    }

    public static async Task<Schedule> Named(IStore store, string name) =>
        await store.Get<Schedule>(BlobNames.Schedule(name)) ?? throw Unknown(name);

    private static InputException Unknown(string name) => new($"There is no schedule '{name}'.");
}
