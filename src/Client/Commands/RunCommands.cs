using System.CommandLine;
using Sddf.Client.Connections;
using Sddf.Reports;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Client.Commands;

/// <summary>The commands that look after runs and files on a cluster.</summary>
internal static class RunCommands
{
    private static readonly Argument<string> Id = Verb.Required("RUN", "A run's id, as 'sddf runs' lists it.");
    private static readonly Argument<string> LocalFile = Verb.Required("FILE", "A local file.");
    private static readonly Argument<string> StorePath = Verb.Required(
        "PATH",
        "Its path in the store, which a job names as store_data."
    );

    public static Command[] All() =>
        [
            new Verb("runs", "List the cluster's runs, newest first.", "runs --json").With(Common.Json).OnCluster(List),
            OnRun("status", "Show how far a run is. Exits with 1 if it failed.").With(Common.Json).OnCluster(Status),
            OnRun("cancel", "Stop a run and keep what is done. The same job again resumes it.")
                .With(Common.Json)
                .OnCluster(Cancel),
            OnRun("download", "Wait for a run to end, and fetch its files.")
                .With(Common.Json, Common.Out)
                .OnCluster(Fetch),
            OnRun("delete", "Stop a run and delete it, with whatever no other run shares.").OnCluster(Delete),
            new Verb(
                "upload",
                "Put a data file in the cluster's store, in place of any that has its path.",
                "upload hospitals.csv panels/hospitals.csv"
            )
                .Takes(LocalFile, StorePath)
                .OnCluster(Upload),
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

    private static Verb OnRun(string name, string description) =>
        new Verb(name, description, $"{name} 4f1c09a2b7d3e865").Takes(Id);

    private static RemoteRun RunIn(ParseResult line, Connection cluster) => new(cluster, line.GetRequiredValue(Id));

    private static async Task<int> List(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        var runs = await RunCatalogue.All(cluster.Store);
        return Terminal.Print(line.WantsJson() ? Documents.ToJson(runs) : Table(runs));
    }

    private static async Task<int> Status(ParseResult line, Connection cluster, CancellationToken cancellation) =>
        Show(line, await RunIn(line, cluster).Status(cancellation));

    private static async Task<int> Cancel(ParseResult line, Connection cluster, CancellationToken cancellation) =>
        Show(line, await RunIn(line, cluster).Cancel(cancellation));

    private static async Task<int> Fetch(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        string folder = line.Folder(line.GetRequiredValue(Id));
        using var guard = FolderLock.Take(folder);
        var run = RunIn(line, cluster);
        var ended = await run.Follow(await run.Status(cancellation), cancellation);
        return new Download(cluster.Store, ended, folder).Finish(line.WantsJson());
    }

    private static async Task<int> Delete(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        await RunIn(line, cluster).Delete(cancellation);
        return Terminal.Done;
    }

    private static async Task<int> Upload(ParseResult line, Connection cluster, CancellationToken cancellation)
    {
        string name = BlobNames.File(line.GetRequiredValue(StorePath));
        var file = SourceFile.Open(line.GetRequiredValue(LocalFile));
        await cluster.Store.Write(name, file.OpenRead(), replace: true, cancellation);
        return Terminal.Done;
    }

    private static int Show(ParseResult line, RunRecord run) =>
        Terminal.Show(new Digest(line.WantsJson() ? Documents.ToJson(run) : Table([run]), [], run.Error));

    private static string Table(RunRecord[] runs)
    {
        string[] headings = ["run", "kind", "state", "started", "done", "running", "failed", "time left"];
        return PlainTable.Of([headings, .. runs.Select(Row)], labels: 4);
    }

    private static string[] Row(RunRecord run) =>
        [
            run.Id,
            run.Kind,
            Documents.WordOf(run.State),
            $"{run.Started:u}",
            $"{run.Done}/{run.Total}",
            $"{run.Running}",
            $"{run.Failed}",
            run.SecondsLeft is { } left ? Terminal.Duration(left) : "",
        ];
}
