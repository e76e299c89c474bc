using System.Diagnostics.Metrics;
using System.Text;
using Sddf.Grains.Diagnostics;
using Sddf.Grains.Schedules;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Storage.Schedules;

namespace Sddf.Product.Tests;

public sealed class ScheduleTests : IDisposable
{
    private const string Job = "kind: fit\nstore_data: data.csv\ninputs: cost\noutputs: discharges\n";
    private const string Yearly = "0 0 1 1 *";

    private static readonly DateTimeOffset NewYear = new(DateTime.UtcNow.Year, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly Scratch _scratch = new();
    private readonly FolderStore _store;
    private readonly Schedule _schedule = new($"s{Guid.NewGuid():N}", Yearly, "UTC", Job, null, NewYear.AddDays(-1));

    public ScheduleTests() => _store = new FolderStore(_scratch["store"]);

    private History History => new(_store, _schedule.Name);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void An_H_is_a_minute_that_the_name_picks_once_and_for_all()
    {
        DateTimeOffset Next(string name, int days) =>
            (_schedule with { Name = name, Cron = "H 3 * * *" }).Next(NewYear.AddDays(days))!.Value;
        Assert.Equal(3, Next("nightly", days: 0).Hour);
        Assert.Equal(Next("nightly", days: 0).AddDays(1), Next("nightly", days: 1));
        Assert.InRange(Enumerable.Range(0, 30).Select(at => Next($"s{at}", days: 0).Minute).Distinct().Count(), 10, 30);
    }

    [Fact]
    public async Task A_missed_and_a_refused_occurrence_are_kept_with_their_reasons_and_counted()
    {
        List<object?> outcomes = [];
        using var listener = new MeterListener();
        listener.SetMeasurementEventCallback<long>(
            (_, _, tags, _) => outcomes.AddRange(Equals(tags[0].Value, _schedule.Name) ? [tags[1].Value] : [])
        );
        listener.EnableMeasurementEvents(Telemetry.Occurrences);

        var schedule = _schedule with { Added = NewYear.AddYears(-3) };
        Assert.Contains("nothing has started", await Fault(schedule));
        var entries = await Refreshed(schedule);
        Assert.Equal([NewYear, NewYear.AddYears(-2)], entries.Select(entry => entry.Due));
        Assert.Contains("no file 'data.csv'", entries[0].Skipped);
        Assert.Contains("no silo could start it", entries[1].Skipped);
        Assert.Contains("was skipped: There is no file", await Fault(schedule));
        Assert.Equal(["skipped", "skipped"], outcomes);
        Assert.Empty(await _store.List(BlobNames.Requests));
    }

    [Theory]
    [
        InlineData("", OccurrenceState.Done),
        InlineData("estimator: quantile\ntau: 0.5\ntime_limit: 1e-7", OccurrenceState.Failed)
    ]
    public async Task An_occurrence_keeps_its_outcome_when_its_run_is_gone(string more, OccurrenceState outcome)
    {
        await Upload();
        var entry = Assert.Single(await Refreshed(_schedule with { Job = Job + more }));
        Assert.Equal(_schedule.Name, Assert.Single(await RunCatalogue.All(_store)).Schedule);
        await _store.Delete(BlobNames.Run(entry.Run!));

        Assert.Equal(outcome, Assert.Single(await History.Now()).Outcome);
        Assert.Equal(outcome == OccurrenceState.Failed, (await Fault(_schedule))?.Contains("did not converge") == true);
        Assert.Equal(outcome == OccurrenceState.Done, await Fault(_schedule) is null);
    }

    [Theory]
    [InlineData(null, 130), InlineData(2, 3)]
    public async Task The_history_is_bounded_and_the_latest_good_run_outlasts_any_failures(int? keep, int runs)
    {
        for (int age = 0; age < 130; age++)
        {
            var run = new RunRecord { Id = $"r{age}", State = age < 120 ? RunState.Failed : RunState.Done };
            await _store.Put(BlobNames.Run(run.Id), run);
            await History.Claim(Occurrence.Started(NewYear.AddYears(-age), run.Id));
        }

        var entries = await Refreshed(_schedule with { Keep = keep });
        Assert.Equal((History.MostEntries + 1, "r120"), (entries.Length, entries[^1].Run));
        string[] left = [.. (await RunCatalogue.All(_store)).Select(run => run.Id)];
        Assert.Equal(runs, left.Length);
        Assert.Subset(left.ToHashSet(), new HashSet<string> { "r0", "r1", "r120" });
    }

    [Fact]
    public async Task A_run_that_nobody_saves_is_a_fault()
    {
        await History.Claim(Occurrence.Started(NewYear, "r"));
        await _store.Put(BlobNames.Run("r"), new RunRecord { Id = "r", Saved = DateTimeOffset.MaxValue });
        Assert.Null(await Fault(_schedule));
        await _store.Put(BlobNames.Run("r"), new RunRecord { Id = "r", Saved = NewYear });
        Assert.Contains("has stalled", await Fault(_schedule));
    }

    [Theory]
    [InlineData("0 6 1 * MON", true), InlineData("0 0 6 1-7 * 1", true), InlineData("0 6 1 1 *", false)]
    [InlineData("0 0 6 * 1 MON", false), InlineData("0 6 ? * MON", false), InlineData("@daily", false)]
    public void Both_kinds_of_day_are_noticed(string cron, bool both) =>
        Assert.Equal(both, (_schedule with { Cron = cron }).LimitsBothDays);

    [Fact]
    public void A_zone_is_found_where_the_system_has_only_the_names_of_Windows()
    {
        static TimeZoneInfo? OfWindows(string name) => name == "FLE Standard Time" ? TimeZoneInfo.Utc : null;
        Assert.NotNull(Schedule.ZoneNamed("Europe/Helsinki", OfWindows));
        Assert.Null(Schedule.ZoneNamed("Mars/Olympus", OfWindows));
    }

    private Task<bool> Upload() =>
        _store.Write(
            BlobNames.File("data.csv"),
            new MemoryStream(Encoding.UTF8.GetBytes(Scratch.Panel())),
            replace: true
        );

    private Task<string?> Fault(Schedule schedule) => ScheduleHealth.Fault(_store, schedule, DateTimeOffset.UtcNow);

    /// <summary>The history, once a silo has started what is due and seen it end.</summary>
    private async Task<Occurrence[]> Refreshed(Schedule schedule)
    {
        await ScheduleCatalogue.Add(_store, schedule, default);
        using var host = await LocalSilo.Start(_store);
        var grain = host.Grain<IScheduleGrain>(schedule.Name);
        await grain.Refresh();
        if ((await History.Last())!.Run is { } run)
            host.Ended(run);
        await grain.Refresh();
        await host.StopAsync();
        return await History.Stored();
    }
}
