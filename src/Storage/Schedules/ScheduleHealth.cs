namespace Sddf.Storage.Schedules;

/// <summary>
/// Whether a schedule is doing its job, from the store alone, so that a dead cluster is found out too.
/// </summary>
public static class ScheduleHealth
{
    /// <summary>
    /// What is wrong; null if nothing is. Whatever was to happen before <paramref name="late"/> should have.
    /// </summary>
    public static async Task<string?> Fault(IStore store, Schedule schedule, DateTimeOffset late)
    {
        var history = new History(store, schedule.Name);
        var entries = await history.Now();
        if (schedule.Next(entries.FirstOrDefault()?.Due ?? schedule.Added) is { } next && next < late)
            return $"nothing has started the occurrence of {next:u}. Check that a silo is running.";
        foreach (var entry in entries)
        {
            switch (entry.Outcome)
            {
                case OccurrenceState.Done:
                    return null;
                case OccurrenceState.Failed:
                    return $"the occurrence of {entry.Due:u} failed in run {entry.Run}. {entry.Error}";
                case OccurrenceState.Skipped:
                    return $"the occurrence of {entry.Due:u} was skipped: {entry.Skipped}";
                case OccurrenceState.Started when ((await history.RunOf(entry))?.Saved ?? entry.Due) < late:
                    return $"run {entry.Run}, of {entry.Due:u}, has stalled.";
            }
        }
        return null;
    }
}
