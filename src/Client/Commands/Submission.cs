using System.CommandLine;
using System.Text.Json.Serialization;
using Sddf.Client.Connections;
using Sddf.Grains.Diagnostics;
using Sddf.Hosting;
using Sddf.Jobs.Planning;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Tables;
using Sddf.Tables.Reading;
using Sddf.Tables.Writing;

namespace Sddf.Client.Commands;

/// <summary>One job on its way from a command line through the grains, and back as files.</summary>
internal sealed class Submission(ParseResult line, IJob job, InputFiles inputs)
{
    public static Option<bool> Detach { get; } =
        new("--detach") { Description = "Submit to the cluster, print the run's id and leave." };

    public static Option<bool> DryRun { get; } =
        new("--dry-run") { Description = "Check the job and print its size, without running it." };

    private bool IsDetached => line.GetValue(Detach);

    private bool IsRemote => ClusterSettings.AreGiven || IsDetached || job is DataJob { StoreData.Length: > 0 };

    public async Task<int> Run(CancellationToken cancellation)
    {
        CheckOptions();
        var destination = line.DestinationOf(job.Kind, inputs);
        var download = new Download(destination with { Overwrite = destination.Overwrite || job.Overwrite });
        await using var connection = IsRemote
            ? await ClusterConnection.Create(cancellation)
            : new EmbeddedConnection(destination.Folder, line.Cores());
        var panel = await StoredData.Read(connection.Store, job, inputs);
        var plan = Plan.For(job, panel);

        // Only a silo knows its own memory.
        if (!IsRemote)
            plan.RequireMemory();
        if (!IsDetached)
            download.RequireRoomFor(job.Files);
        if (line.GetValue(DryRun))
            return Describe(plan);
        using var guard = IsDetached ? null : FolderLock.Take(destination.Folder);
        return await Submit(connection, panel, download, cancellation);
    }

    private void CheckOptions()
    {
        if (IsDetached && line.GetValue(SharedOptions.Out) is not null)
        {
            throw new InputException(
                "--detach writes no files, so it does not take --out. Fetch them later with 'sddf download'."
            );
        }
        if (IsRemote && line.GetValue(SharedOptions.Threads) is not null)
            Terminal.Say("warning: --threads has no effect on a cluster, where each silo has its own SDDF_THREADS.");
    }

    private async Task<int> Submit(
        Connection connection,
        Panel? panel,
        Download download,
        CancellationToken cancellation
    )
    {
        await connection.Open(cancellation);
        using var span = Telemetry.StartOrBegin("client")?.SetTag("sddf.kind", job.Kind);
        string? dataHash = await StoredData.Keep(connection.Store, panel);
        var request = await RunRequest.Submit(connection.Store, job, dataHash);
        var run = new RemoteRun(connection, request.Id);
        var started = await run.Start(span?.Id, cancellation);
        if (IsDetached)
            return Terminal.Print(line.WantsJson() ? Documents.ToJson(started) : $"{started.Id}\n");

        string place = IsRemote ? " on the cluster" : "";
        Terminal.Say($"Run {started.Id}: {started.Total:N0} work items{place}");
        var ended = await run.Follow(started, cancellation);
        return await (download with { Job = request.Job }).Finish(
            connection.Store,
            ended,
            line.WantsJson(),
            cancellation
        );
    }

    private int Describe(Plan plan)
    {
        int cores = line.Cores();
        if (line.WantsJson())
        {
            return Terminal.Print(
                Documents.ToJson(new JobSize(1, plan.WorkItems, plan.Size?.Fits, plan.Size?.Seconds / cores))
            );
        }
        if (plan.Size is not { } size)
            return Terminal.Print($"{plan.WorkItems:N0} work items in {plan.Experiments.Count:N0} experiments\n");
        return Terminal.Print(
            $"{size.Fits:N0} fits in {plan.Experiments.Count:N0} cases and {plan.WorkItems:N0} work items: "
                + $"about {Terminal.Duration(size.Seconds / cores)} on {cores} cores\n"
        );
    }

    /// <summary>The output of <c>--dry-run --json</c>.</summary>
    private sealed record JobSize(
        [property: JsonPropertyName("format_version")] int FormatVersion,
        [property: JsonPropertyName("units")] long WorkItems,
        [property: JsonPropertyName("fits")] long? Fits,
        [property: JsonPropertyName("seconds")] double? Seconds
    );
}
