using System.CommandLine;
using Sddf.Client.Connections;
using Sddf.Grains.Runs;
using Sddf.Reports;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Tables.Reading;

namespace Sddf.Client.Commands;

/// <summary>The commands that look after runs and files on a cluster.</summary>
internal static class RunCommands
{
    private const string SomeRun = "4f1c09a2b7d3e865";
    private static readonly Argument<string> Id = Verb.Required("RUN", "A run's id, as 'sddf runs' lists it.");

    public static Command[] All()
    {
        var file = Verb.Required("FILE", "A local file.");
        var path = Verb.Required("PATH", "Its path in the store, which a job names as store_data.");
        return
        [
            OnCluster(
                "runs",
                "List the cluster's runs, newest first.",
                "runs --json",
                [Verb.Json],
                async (line, cluster, _) => List(line, await RunCatalogue.All(cluster.Store))
            ),
            OnRun(
                "status",
                "Show how far a run is. Exits with 1 if it failed.",
                [Verb.Json],
                async (line, run, cancellation) => Show(line, await run.Status(cancellation))
            ),
            OnRun(
                "cancel",
                "Stop a run and keep what is done. The same job again resumes it.",
                [Verb.Json],
                async (line, run, cancellation) => Show(line, await run.Cancel(cancellation))
            ),
            OnRun(
                "download",
                "Wait for a run to end, and fetch its files.",
                [Verb.Json, Verb.Out],
                async (line, run, cancellation) =>
                {
                    string folder = line.Folder(line.GetRequiredValue(Id));
                    return new Download(run.Store, await run.Follow(await run.Status(cancellation), cancellation)).To(
                        folder,
                        line.GetValue(Verb.Json)
                    );
                }
            ),
            OnRun(
                "delete",
                "Stop a run and delete it, with whatever no other run shares.",
                [],
                async (_, run, cancellation) =>
                {
                    await run.Delete(cancellation);
                    return (int)ExitCode.Done;
                }
            ),
            OnCluster(
                "upload",
                "Put a data file in the cluster's store, in place of any that has its path.",
                "upload hospitals.csv panels/hospitals.csv",
                [file, path],
                async (line, cluster, cancellation) =>
                {
                    await cluster.Store.Write(
                        BlobNames.File(line.GetRequiredValue(path)),
                        new MemoryStream(SourceFile.Open(line.GetRequiredValue(file)).Content),
                        replace: true,
                        cancellation
                    );
                    return (int)ExitCode.Done;
                }
            ),
        ];
    }

    public static Command OnCluster(
        string name,
        string description,
        string example,
        Symbol[] parts,
        Func<ParseResult, Connection, CancellationToken, Task<int>> action
    ) => Verb.Create(name, description, example, parts, async (line, cancellation) =>
        {
            await using var cluster = await Connection.ToCluster(cancellation);
            return await action(line, cluster, cancellation);
        });

    private static Command OnRun(
        string name,
        string description,
        Symbol[] parts,
        Func<ParseResult, RemoteRun, CancellationToken, Task<int>> action
    ) =>
        OnCluster(name, description, $"{name} {SomeRun}", [Id, .. parts], (line, cluster, cancellation) =>
            action(line, new RemoteRun(cluster, line.GetRequiredValue(Id)), cancellation)
        );

    private static int Show(ParseResult line, RunRecord run) =>
        Terminal.Show(
            new Digest(Table([run]), [], run.Error),
            null,
            line.GetValue(Verb.Json) ? Documents.ToJson(run) : null
        );

    private static int List(ParseResult line, RunRecord[] runs) =>
        Terminal.Show(new Digest(Table(runs), []), null, line.GetValue(Verb.Json) ? Documents.ToJson(runs) : null);

    private static string Table(RunRecord[] runs) =>
        Digest.Align(
            runs.Select(run =>
                    new[]
                    {
                        run.Id,
                        run.Kind,
                        run.State.Word(),
                        $"{run.Started:u}",
                        $"{run.Done}/{run.Total}",
                        $"{run.Running}",
                        $"{run.Failed}",
                        run.SecondsLeft is { } left ? Terminal.Duration(left) : "",
                    }
                )
                .Prepend(["run", "kind", "state", "started", "done", "running", "failed", "time left"]),
            4
        );
}
