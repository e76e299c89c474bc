using System.CommandLine;
using System.Text.Json.Serialization;
using Sddf.Client.Connections;
using Sddf.Grains.Schedules;
using Sddf.Jobs;
using Sddf.Jobs.Planning;
using Sddf.Reports;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Storage.Schedules;

namespace Sddf.Client.Commands;

internal static class ScheduleCommands
{
    private static readonly Argument<string> Name = Verb.Required(
        "NAME",
        "The schedule's name: letters, digits, - and _."
    );
    private static readonly Argument<string> Job = Verb.Required(
        "JOB",
        "A job file. Its data is copied now; its store_data is read afresh each time."
    );
    private static readonly Option<string> Cron = new("--cron")
    {
        Description = "When to run: five cron fields, or six with seconds first.",
        HelpName = "EXPR",
        Required = true,
    };
    private static readonly Option<string> Zone = new("--time-zone")
    {
        Description = "The IANA time zone of the cron fields.",
        HelpName = "ZONE",
        DefaultValueFactory = _ => "UTC",
    };

    public static Command Create()
    {
        var add = new Verb(
            "add",
            "Add a schedule.",
            "schedule add monthly job.yaml --cron \"0 6 1 * *\" --time-zone America/Los_Angeles"
        );
        var list = new Verb(
            "list",
            "List schedules, with what became of each one's last occurrence.",
            "schedule list --json"
        );
        var remove = new Verb("remove", "Remove a schedule. Its runs stay.", "schedule remove monthly");
        return new Command("schedule", "Run jobs on the cluster by the clock.")
        {
            add.Takes(Name, Job).With(Cron, Zone).OnCluster(Add),
            list.With(Common.Json).OnCluster(List),
            remove.Takes(Name).OnCluster(Remove),
        };
    }

    private static string NameIn(ParseResult line)
    {
        string name = line.GetRequiredValue(Name);
        if (!BlobNames.IsWord(name))
            throw new InputException($"'{name}' cannot name a schedule. Use up to 100 letters, digits, - and _.");
        return name;
    }

    private static async Task<int> Add(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        var job = JobFile.Load(line.GetRequiredValue(Job));
        var schedule = new Schedule(
            NameIn(line),
            line.GetRequiredValue(Cron),
            line.GetRequiredValue(Zone),
            JobFile.Write(job),
            DataHash: null,
            Added: DateTimeOffset.UtcNow
        );
        if (schedule.Next(schedule.Added) is not { } next)
            throw new InputException($"--cron: '{schedule.Cron}' never comes due.");
        var panel = await StoredData.Read(cluster.Store, job);
        Plan.For(job, panel);

        // Nothing is stored until a silo is known to answer.
        await cluster.Open(cancellation);
        if (job is DataJob { StoreData.Length: 0 })
            schedule = schedule with { DataHash = await StoredData.Keep(cluster.Store, panel) };
        await ScheduleCatalogue.Add(cluster.Store, schedule, cancellation);
        await cluster.Tell(grains => grains.GetGrain<IScheduleGrain>(schedule.Name).Refresh(), cancellation);
        return Terminal.Print($"{schedule.Name} is next due at {next:yyyy-MM-dd HH:mm:ss zzz}\n");
    }

    private static async Task<int> List(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        var schedules = await ScheduleCatalogue.All(cluster.Store);
        var entries = await Task.WhenAll(schedules.Select(schedule => Listed.Of(schedule, cluster.Store)));
        if (line.WantsJson())
            return Terminal.Print(Documents.ToJson(entries));
        string[] headings = ["name", "cron", "time zone", "next", "last", "its run"];
        return Terminal.Print(PlainTable.Of([headings, .. entries.Select(entry => entry.Row())], headings.Length));
    }

    /// <summary>The reminder finds its schedule gone and ends itself, so this works while no silo is up.</summary>
    private static async Task<int> Remove(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        await ScheduleCatalogue.Remove(cluster.Store, NameIn(line), cancellation);
        return Terminal.Done;
    }

    /// <summary>An entry of <c>schedule list</c>.</summary>
    private sealed record Listed(
        [property: JsonPropertyName("format_version")] int FormatVersion,
        [property: JsonPropertyName("name")] string Name,
        [property: JsonPropertyName("cron")] string Cron,
        [property: JsonPropertyName("time_zone")] string TimeZone,
        [property: JsonPropertyName("next")] DateTimeOffset? Next,
        [property: JsonPropertyName("last")] Occurrence? Last
    )
    {
        public static async Task<Listed> Of(Schedule schedule, IStore store)
        {
            var next = schedule.Next(DateTimeOffset.UtcNow);
            var last = await ScheduleCatalogue.Last(store, schedule.Name);
            return new Listed(schedule.FormatVersion, schedule.Name, schedule.Cron, schedule.TimeZone, next, last);
        }

        public string[] Row()
        {
            string outcome = Last is null ? "" : Last.Run ?? $"none: {Last.Skipped}";
            return [Name, Cron, TimeZone, $"{Next:u}", $"{Last?.Due:u}", outcome];
        }
    }
}
