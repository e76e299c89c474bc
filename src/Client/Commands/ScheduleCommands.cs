using System.CommandLine;
using System.Text.Json.Serialization;
using Sddf.Client.Connections;
using Sddf.Grains;
using Sddf.Grains.Schedules;
using Sddf.Jobs;
using Sddf.Jobs.Planning;
using Sddf.Reports;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Storage.Schedules;
using Sddf.Tables.Reading;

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

    private static readonly Option<int?> Keep = new("--keep")
    {
        Description = "Delete all but its latest N runs and its latest good one. Default: keep all.",
        HelpName = "N",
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
        var history = new Verb(
            "history",
            "List what became of a schedule's occurrences, newest first.",
            "schedule history monthly"
        );
        var check = new Verb(
            "check",
            "Exit with 1 if a schedule's latest occurrence failed or was skipped, or its next is late.",
            "schedule check monthly"
        );
        return new Command("schedule", "Run jobs on the cluster by the clock.")
        {
            add.Takes(Name, Job).With(Cron, Zone, Keep).OnCluster(Add),
            list.With(SharedOptions.Json).OnCluster(List),
            history.Takes(Name).With(SharedOptions.Json).OnCluster(ShowHistory),
            check.Takes(Name).OnCluster(Check),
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
        )
        {
            Keep = line.GetValue(Keep),
        };
        if (schedule.Keep < 1)
            throw new InputException($"--keep is {schedule.Keep}; it must be at least 1.");
        if (schedule.Next(schedule.Added) is not { } next)
            throw new InputException($"--cron: '{schedule.Cron}' never comes due.");
        if (schedule.LimitsBothDays)
        {
            Terminal.Say(
                "warning: --cron gives both a day of the month and a day of the week. Both must match here, "
                    + "where cron takes either. For either, add two schedules."
            );
        }
        var panel = await StoredData.Read(cluster.Store, job, new InputFiles());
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

    private static async Task<int> ShowHistory(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        var schedule = await ScheduleCatalogue.Named(cluster.Store, NameIn(line));
        var entries = await new History(cluster.Store, schedule.Name).Now();
        if (line.WantsJson())
            return Terminal.Print(Documents.ToJson(entries));

        static string[] Row(Occurrence entry) =>
            [
                $"{entry.Due:u}",
                Documents.WordOf(entry.Outcome),
                entry.IsRunDeleted ? $"{entry.Run} (deleted)" : entry.Run ?? "",
                entry.Skipped ?? entry.Error ?? "",
            ];
        string[] headings = ["due", "outcome", "run", "why"];
        return Terminal.Print(PlainTable.Of([headings, .. entries.Select(Row)], headings.Length));
    }

    private static async Task<int> Check(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        var schedule = await ScheduleCatalogue.Named(cluster.Store, NameIn(line));
        var late = DateTimeOffset.UtcNow - Timing.Patience;
        return await ScheduleHealth.Fault(cluster.Store, schedule, late) is { } fault
            ? Terminal.Fail(ExitCode.Failed, $"Schedule {schedule.Name}: {fault}")
            : Terminal.Print($"Schedule {schedule.Name} is in order\n");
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
        [property: JsonPropertyName("last")] Occurrence? Last,
        [property: JsonPropertyName("keep")] int? Keep
    )
    {
        public static async Task<Listed> Of(Schedule schedule, IStore store)
        {
            var next = schedule.Next(DateTimeOffset.UtcNow);
            var last = await new History(store, schedule.Name).Last();
            return new Listed(
                schedule.FormatVersion,
                schedule.Name,
                schedule.Cron,
                schedule.TimeZone,
                next,
                last,
                schedule.Keep
            );
        }

        public string[] Row()
        {
            string outcome = Last is null ? "" : Last.Run ?? $"none: {Last.Skipped}";
            return [Name, Cron, TimeZone, $"{Next:u}", $"{Last?.Due:u}", outcome];
        }
    }
}
