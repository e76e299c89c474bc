using System.CommandLine;
using Sddf.Client.Connections;
using Sddf.Grains;
using Sddf.Reports;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Client.Commands;

/// <summary>The commands that look after runs on a cluster.</summary>
internal static class RunCommands
{
    private static readonly Argument<string> Id = Verb.Required("RUN", "A run's id, as 'sddf runs' lists it.");
    private static readonly Argument<string> IdOrSchedule = Verb.Required(
        "RUN",
        "A run's id, as 'sddf runs' lists it, or a schedule's name for its latest good run."
    );

    public static Command[] All() =>
        [
            new Verb("runs", "List the cluster's runs, newest first.", "runs --json")
                .With(SharedOptions.Json)
                .OnCluster(List),
            OnRun("status", "Show how far a run is. Exits with 1 if it failed.", IdOrSchedule)
                .With(SharedOptions.Json)
                .OnCluster(Status),
            OnRun("cancel", "Stop a run and keep what is done. The same job again resumes it.", Id)
                .With(SharedOptions.Json)
                .OnCluster(Cancel),
            OnRun("download", "Wait for a run to end, and fetch its files.", IdOrSchedule)
                .With(SharedOptions.Json, SharedOptions.Out, SharedOptions.Overwrite)
                .OnCluster(Fetch),
            OnRun("delete", "Stop a run and delete it, with whatever no other run shares.", Id).OnCluster(Delete),
            .. StoreCommands.All(),
        ];

    public static Command OnCluster(this Verb verb, Func<ParseResult, Connection, CancellationToken, Task<int>> action)
    {
        async Task<int> Run(ParseResult line, CancellationToken cancellation)
        {
            await using var cluster = await ClusterConnection.Create(cancellation);
            return await action(line, cluster, cancellation);
        }

        return verb.Does(Run);
    }

    private static Verb OnRun(string name, string description, Argument<string> run) =>
        new Verb(name, description, $"{name} 4f1c09a2b7d3e865").Takes(run);

    private static RemoteRun RunIn(ParseResult line, Connection cluster) => new(cluster, line.GetRequiredValue(Id));

    private static async Task<int> List(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        var runs = Array.ConvertAll(await RunCatalogue.All(cluster.Store), run =>
            run.UnlessSavedSince(Timing.StallTime)
        );
        return Terminal.Print(line.WantsJson() ? Documents.ToJson(runs) : Table(runs));
    }

    private static async Task<int> Status(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        var run = await RemoteRun.Named(cluster, line.GetRequiredValue(IdOrSchedule));
        return Show(line, await run.Status(cancellation));
    }

    private static async Task<int> Cancel(ParseResult line, Connection cluster, CancellationToken cancellation) =>
        Show(line, await RunIn(line, cluster).Cancel(cancellation));

    private static async Task<int> Fetch(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        string name = line.GetRequiredValue(IdOrSchedule);
        var destination = line.DestinationOf(name, new InputFiles());
        using var guard = FolderLock.Take(destination.Folder);
        var run = await RemoteRun.Named(cluster, name);
        var ended = await run.Follow(cancellation);
        var download = new Download(destination with { Command = ended.Kind });
        return await download.Finish(cluster.Store, ended, line.WantsJson(), cancellation);
    }

    private static async Task<int> Delete(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        await RunIn(line, cluster).Delete(cancellation);
        return Terminal.Done;
    }

    private static int Show(ParseResult line, RunRecord run) =>
        Terminal.Show(new Digest(line.WantsJson() ? Documents.ToJson(run) : Table([run]), [], run.Error));

    private static string Table(RunRecord[] runs)
    {
        string[] headings = ["run", "kind", "state", "started", "done", "running", "failed", "time left", "schedule"];
        return PlainTable.Of([headings, .. runs.Select(Row)], labels: 4);
    }

    private static string[] Row(RunRecord run) =>
        [
            run.Id,
            run.Kind,
            run.IsStalled ? "stalled" : Documents.WordOf(run.State),
            $"{run.Started:u}",
            $"{run.Done}/{run.Total}",
            $"{run.Running}",
            $"{run.Failed}",
            Outlook(run),
            run.Schedule ?? "",
        ];

    private static string Outlook(RunRecord run) =>
        run switch
        {
            { IsStalled: true } => $"no progress since {run.LastProgress:u}",
            { SecondsLeft: { } left } => Terminal.Duration(left),
            _ => "",
        };
}
