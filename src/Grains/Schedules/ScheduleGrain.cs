using System.Globalization;
using Microsoft.Extensions.Logging;
using Sddf.Grains.Diagnostics;
using Sddf.Grains.Runs;
using Sddf.Jobs;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Storage.Schedules;

namespace Sddf.Grains.Schedules;

/// <summary>A schedule, by its name.</summary>
[Alias("Sddf.Grains.Schedules.IScheduleGrain"), GrainInterfaceType("Sddf.Grains.Schedules.IScheduleGrain")]
internal interface IScheduleGrain : IGrainWithStringKey
{
    /// <summary>Brings the reminder in line with the store, and starts what is due.</summary>
    [Alias("CFB77760")]
    Task Refresh();
}

/// <summary>
/// Starts one run for each occurrence. The run's id is recorded in a create-only blob before the run starts, and
/// starting is harmless to repeat, so neither a crash nor a second activation can start two or none.
/// </summary>
[GrainType("schedule")]
internal sealed class ScheduleGrain(IStore store, ILogger<ScheduleGrain> log) : Grain, IScheduleGrain, IRemindable
{
    private const string Reminder = "due";

    private string Name => this.GetPrimaryKeyString();

    public static string Last(string name) => BlobNames.Occurrences(name) + "last.json";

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
        double wait = Math.Clamp(((schedule.Next(now) ?? DateTimeOffset.MaxValue) - now).TotalSeconds + 0.2, 1, 3600);

        // First the short period, under which a failure below is tried again soon; then the wait for the next
        // occurrence.
        await this.RegisterOrUpdateReminder(Reminder, Timing.Reminder, Timing.Reminder);
        var last = await store.Get<Occurrence>(Last(Name));
        await StartOnce(last);
        if (schedule.Latest(now) is { } due && !(last?.Due >= due))
        {
            last = await Claim(schedule, due, last?.LatestRun);
            await store.Put(Last(Name), last);
            await StartOnce(last);
        }
        await this.RegisterOrUpdateReminder(
            Reminder,
            TimeSpan.FromSeconds(Math.Max(1, wait - (DateTimeOffset.UtcNow - now).TotalSeconds)),
            Timing.Reminder
        );
    }

    private async Task<Occurrence> Claim(Schedule schedule, DateTimeOffset due, string? previous)
    {
        string stamp = due.UtcDateTime.ToString("yyyyMMdd'T'HHmmss'Z'", CultureInfo.InvariantCulture);
        string claim = $"{BlobNames.Occurrences(Name)}{stamp}.json";
        var occurrence = new Occurrence(due, null, $"run {previous} was still going") { LatestRun = previous };
        try
        {
            if (
                previous is null
                || (await GrainFactory.GetGrain<ICoordinatorGrain>(previous).Status())?.State != RunState.Running
            )
            {
                var job = JobFile.Parse("the scheduled job", schedule.Job);
                string? data = schedule.DataHash
                    ?? await Task.Run(async () =>
                        await RunRequest.StoreData(store, await RunRequest.ReadData(job, store, _ => []))
                    );
                string run = (await RunRequest.Submit(store, job, data, $"{Name}/{stamp}")).Id;
                await Task.Run(() => RunWork.Load(store, run));
                occurrence = new Occurrence(due, run, null) { LatestRun = run };
            }
        }
        catch (InputException error)
        {
            occurrence = occurrence with { Skipped = error.Message };
        }
        log.Occurrence(Name, due, occurrence.Run ?? "none");
        return await store.Put(claim, occurrence, replace: false)
            ? occurrence
            : await store.Get<Occurrence>(claim) ?? occurrence;
    }

    private async Task StartOnce(Occurrence? occurrence)
    {
        if (
            occurrence?.Run is { } run
            && GrainFactory.GetGrain<ICoordinatorGrain>(run) is var coordinator
            && await coordinator.Status() is null
        )
        {
            await coordinator.Start(null);
        }
    }
}
