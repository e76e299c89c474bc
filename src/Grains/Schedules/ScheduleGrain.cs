using Microsoft.Extensions.Logging;
using Sddf.Grains.Diagnostics;
using Sddf.Grains.Runs;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Storage.Schedules;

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
        var next = schedule.Next(now) ?? DateTimeOffset.MaxValue;

        // Under the short period, a failure to start is tried again soon.
        await RemindAfter(Timing.Reminder);
        await StartWhatIsDue(schedule, now);
        double seconds = (next - DateTimeOffset.UtcNow).TotalSeconds + LateSeconds;
        await RemindAfter(TimeSpan.FromSeconds(Math.Clamp(seconds, ShortestWaitSeconds, LongestWaitSeconds)));
    }

    private async Task RemindAfter(TimeSpan wait) =>
        await this.RegisterOrUpdateReminder(Reminder, wait, Timing.Reminder);

    private async Task StartWhatIsDue(Schedule schedule, DateTimeOffset now)
    {
        // A crash may have come between the last claim and the start of its run.
        var last = await ScheduleCatalogue.Last(store, Name);
        await StartOnce(last?.Run);
        if (schedule.Latest(now) is not { } due || last?.Due >= due)
            return;

        var proposed = await Propose(schedule, due, last?.LatestRun);
        log.Occurrence(Name, due, proposed.Run ?? "none");
        var claimed = await ScheduleCatalogue.Claim(store, Name, proposed);
        await StartOnce(claimed.Run);
    }

    private async Task<Occurrence> Propose(Schedule schedule, DateTimeOffset due, string? previous)
    {
        try
        {
            if (previous is not null && await CoordinatorOf(previous).Status() is { State: RunState.Running })
                return Occurrence.Skip(due, $"run {previous} was still going", previous);
            var request = await Task.Run(() => RunRequest.Submit(store, schedule, due));
            return Occurrence.Started(due, request.Id);
        }
        catch (InputException refusal)
        {
            return Occurrence.Skip(due, refusal.Message, previous);
        }
    }

    private async Task StartOnce(string? run)
    {
        if (run is not null && await CoordinatorOf(run).Status() is null)
            await CoordinatorOf(run).Start(trace: null);
    }

    private ICoordinatorGrain CoordinatorOf(string run) => GrainFactory.GetGrain<ICoordinatorGrain>(run);
}
