using Microsoft.Extensions.Logging;
using Sddf.Grains.Diagnostics;
using Sddf.Grains.Runs;
using Sddf.Storage;
using Sddf.Storage.Schedules;
using Sddf.Storage.Tidying;

namespace Sddf.Grains.Schedules;

/// <summary>
/// Starts one run for each occurrence. The run's id is recorded in a create-only blob before the run starts, and
/// starting is harmless to repeat, so neither a crash nor a second activation can start two or none.
/// </summary>
[GrainType("schedule")]
internal sealed class ScheduleGrain(IStore store, ILogger<ScheduleGrain> log) : Grain, IScheduleGrain, IRemindable
{
    private const string Reminder = "due";

    /// <summary>The reminder comes a little late, so that the occurrence is due by this silo's clock too.</summary>
    private const double LateSeconds = 0.2;
    private const double ShortestWaitSeconds = 1;

    /// <summary>A schedule that has been removed ends its reminder within this time.</summary>
    private const double LongestWaitSeconds = 3600;

    private string Name => this.GetPrimaryKeyString();

    private History History => new(store, Name);

    public Task ReceiveReminder(string reminderName, TickStatus status) => Refresh();

    public async Task Refresh()
    {
        if (await store.Get<Schedule>(BlobNames.Schedule(Name)) is not { } schedule)
        {
            if (await this.GetReminder(Reminder) is { } reminder)
                await this.UnregisterReminder(reminder);
            return;
        }
        var now = DateTimeOffset.UtcNow;

        // Under the short period, a failure is tried again soon.
        await RemindAfter(Timing.Reminder);
        var entries = await Settled();
        if (schedule.Latest(now) is { } due && !entries.Any(entry => entry.Due >= due))
        {
            await Claim(schedule, due, entries);
            entries = await Settled();
        }
        await Prune(entries, schedule.Keep);

        bool isRunning = entries.Any(entry => entry.Outcome == OccurrenceState.Started);
        double seconds = ((schedule.Next(now) ?? DateTimeOffset.MaxValue) - DateTimeOffset.UtcNow).TotalSeconds;
        double longest = isRunning ? Timing.Reminder.TotalSeconds : LongestWaitSeconds;
        await RemindAfter(TimeSpan.FromSeconds(Math.Clamp(seconds + LateSeconds, ShortestWaitSeconds, longest)));
    }

    private async Task RemindAfter(TimeSpan wait) =>
        await this.RegisterOrUpdateReminder(Reminder, wait, Timing.Reminder);

    /// <summary>The history, newest first, once each claimed run has been started and each ended one noted.</summary>
    private async Task<Occurrence[]> Settled()
    {
        var entries = await History.Stored();
        for (int at = 0; at < entries.Length; at++)
        {
            if (entries[at].Outcome == OccurrenceState.Started)
                entries[at] = await Settle(entries[at]);
        }
        if (entries is [var newest, ..] && newest != await History.Last())
            await History.MarkAsLast(newest);
        return entries;
    }

    private async Task<Occurrence> Settle(Occurrence started)
    {
        var coordinator = CoordinatorOf(started.Run!);
        var status = await coordinator.Status();
        if (status is null && await store.Bytes(BlobNames.Request(started.Run!)) is not null)
            status = await coordinator.Start(trace: null);
        var now = started.After(status?.ToRecord());
        if (now != started)
        {
            await History.Update(now);
            Tell(now, cause: $"run {now.Run} did not end well");
        }
        return now;
    }

    private async Task Claim(Schedule schedule, DateTimeOffset due, Occurrence[] entries)
    {
        string? latestRun = entries.FirstOrDefault()?.LatestRun;
        if (schedule.Next(entries.FirstOrDefault()?.Due ?? schedule.Added) is { } missed && missed < due)
        {
            string why = $"no silo could start it, or any that followed before {due:u}";
            await Record(Occurrence.Skip(missed, why, latestRun), cause: why);
        }
        if (Array.Find(entries, entry => entry.Outcome == OccurrenceState.Started) is { } running)
        {
            string why = $"run {running.Run} was still going";
            await Record(Occurrence.Skip(due, why, latestRun), cause: why);
            return;
        }
        try
        {
            var request = await Task.Run(() => schedule.Submit(store, due));
            await Record(Occurrence.Started(due, request.Id), cause: "");
        }
        catch (InputException refusal)
        {
            await Record(Occurrence.Skip(due, refusal.Message, latestRun), cause: "its job or its data was refused");
        }
    }

    private async Task Record(Occurrence occurrence, string cause)
    {
        if (await History.Claim(occurrence))
            Tell(occurrence, cause);
    }

    /// <summary>
    /// A reason may quote the user's data, so the log gets only the kind of <paramref name="cause"/>.
    /// </summary>
    private void Tell(Occurrence occurrence, string cause)
    {
        string outcome = Documents.WordOf(occurrence.Outcome);
        Telemetry.Occurrences.Add(1, new("schedule", Name), new("outcome", outcome));
        if (occurrence.Outcome is OccurrenceState.Failed or OccurrenceState.Skipped)
            log.DidNotOccur(Name, occurrence.Due, outcome, cause);
        else
            log.Occurred(Name, occurrence.Due, occurrence.Run, outcome);
    }

    private async Task Prune(Occurrence[] entries, int? keep)
    {
        var kept = History.Kept(entries, keep);
        foreach (var (age, entry) in entries.Index().Where(each => !kept.Contains(each.Item)))
        {
            if (keep is not null && entry is { Run: { } run, IsRunDeleted: false })
            {
                await CoordinatorOf(run).Forget();
                await Task.Run(() => Garbage.DeleteRun(store, run));
                await History.Update(entry with { IsRunDeleted = true });
            }
            if (age >= History.MostEntries)
                await History.Remove(entry);
        }
    }

    private ICoordinatorGrain CoordinatorOf(string run) => GrainFactory.GetGrain<ICoordinatorGrain>(run);
}
