using System.CommandLine;
using Sddf.Client.Connections;
using Sddf.Grains.Runs;
using Sddf.Grains.Schedules;
using Sddf.Jobs;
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

    public static Command Create() =>
        new("schedule", "Run jobs on the cluster by the clock.")
        {
            RunCommands.OnCluster(
                "add",
                "Add a schedule.",
                "schedule add monthly job.yaml --cron \"0 6 1 * *\" --time-zone America/Los_Angeles",
                [Name, Job, Cron, Zone],
                Add
            ),
            RunCommands.OnCluster(
                "list",
                "List schedules, with what became of each one's last occurrence.",
                "schedule list --json",
                [Verb.Json],
                List
            ),
            RunCommands.OnCluster(
                "remove",
                "Remove a schedule. Its runs stay.",
                "schedule remove monthly",
                [Name],
                Remove
            ),
        };

    private static string NameIn(ParseResult line) =>
        line.GetRequiredValue(Name) is var name && BlobNames.IsWord(name)
            ? name
            : throw new InputException($"'{name}' cannot name a schedule. Use up to 100 letters, digits, - and _.");

    private static async Task<int> Add(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        var job = JobFile.Load(line.GetRequiredValue(Job));
        var schedule = new Schedule(
            NameIn(line),
            line.GetRequiredValue(Cron),
            line.GetRequiredValue(Zone),
            JobFile.Write(job),
            null,
            DateTimeOffset.UtcNow
        );
        var next = schedule.Next(schedule.Added)
            ?? throw new InputException($"--cron: '{schedule.Cron}' never comes due.");
        var panel = await RunRequest.ReadData(job, cluster.Store, data => data.LocalFiles);
        job.Plan(panel).Checked();
        await cluster.Open(cancellation);
        schedule = schedule with
        {
            DataHash = job is DataJob { StoreData.Length: > 0 }
                ? null
                : await RunRequest.StoreData(cluster.Store, panel),
        };
        if (!await cluster.Store.Put(BlobNames.Schedule(schedule.Name), schedule, replace: false, cancellation))
            throw new InputException($"There is a schedule '{schedule.Name}' already. Remove it first.");
        await cluster.Call(
            async grains =>
            {
                await grains.GetGrain<IScheduleGrain>(schedule.Name).Refresh();
                return schedule;
            },
            cancellation
        );
        return Terminal.Show(new Digest($"{schedule.Name} is next due at {next:yyyy-MM-dd HH:mm:ss zzz}\n", []), null);
    }

    private static async Task<int> List(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        var all = await Task.WhenAll(
            (await RunCatalogue.Read<Schedule>(cluster.Store, BlobNames.Schedules))
                .OrderBy(schedule => schedule.Name, StringComparer.Ordinal)
                .Select(async schedule => new
                {
                    schedule.FormatVersion,
                    schedule.Name,
                    schedule.Cron,
                    schedule.TimeZone,
                    Next = schedule.Next(DateTimeOffset.UtcNow),
                    Last = await cluster.Store.Get<Occurrence>(ScheduleGrain.Last(schedule.Name), cancellation),
                })
        );
        var rows = all.Select(entry =>
            new[]
            {
                entry.Name,
                entry.Cron,
                entry.TimeZone,
                $"{entry.Next:u}",
                $"{entry.Last?.Due:u}",
                entry.Last?.Run ?? (entry.Last is null ? "" : $"none: {entry.Last.Skipped}"),
            }
        );
        return Terminal.Show(
            new Digest(Digest.Align(rows.Prepend(["name", "cron", "time zone", "next", "last", "its run"]), 6), []),
            null,
            line.GetValue(Verb.Json) ? Documents.ToJson(all) : null
        );
    }

    /// <summary>The reminder finds its schedule gone and ends itself, so this works while no silo is up.</summary>
    private static async Task<int> Remove(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        string name = NameIn(line);
        _ = await cluster.Store.Bytes(BlobNames.Schedule(name), cancellation)
            ?? throw new InputException($"There is no schedule '{name}'.");
        await cluster.Store.Delete(BlobNames.Schedule(name), cancellation);
        await cluster.Store.ForEach(BlobNames.Occurrences(name), blob => cluster.Store.Delete(blob));
        return (int)ExitCode.Done;
    }
}
