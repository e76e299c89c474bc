using System.Text.Json.Serialization;
using Sddf.Estimators.Solver;
using Sddf.Estimators.Work;
using Sddf.Jobs;
using Sddf.Reports;
using Sddf.Storage;
using Sddf.Tables;

namespace Sddf.Storage.Runs;

/// <summary>The result of a run's last unit, which writes its files.</summary>
internal sealed record Manifest(
    [property: JsonPropertyName("files")] Dictionary<string, string> Files,
    [property: JsonPropertyName("digest")] Digest Digest
);

/// <summary>
/// A run's work, as any silo rebuilds it from the store. The last experiment writes the files, after all others.
/// </summary>
internal sealed class RunWork
{
    private RunWork(RunRequest request, IJob job, Plan plan, IStore store)
    {
        Request = request;
        Job = job;
        Results = new StoredResults(store, request.Family);
        Files = new("files", 1, (_, results, _) =>
        {
            var output = new StoredOutput(store, request.Id);
            var digest = plan.Write(results, output);
            ((Tables.Writing.IOutput)output).Write("job.yaml", request.Job);
            return new Manifest(output.Files, digest);
        }) { NameOf = _ => request.Id };
        Experiments = [.. plan.Experiments, new Experiment("report", [Files])];
        Units = plan.Units + 1;
        FitMemory.Require(
            plan.Stages.Where(stage => stage.Count > 0).Max(stage => stage.Bytes),
            "The job's largest fit"
        );
    }

    public RunRequest Request { get; }

    public IJob Job { get; }

    public StoredResults Results { get; }

    public Stage<Manifest> Files { get; }

    public Experiment[] Experiments { get; }

    public long Units { get; }

    public static async Task<RunWork> Load(IStore store, string id)
    {
        var request = await store.Get<RunRequest>(BlobNames.Request(id))
            ?? throw new InputException($"There is no run '{id}'.");
        if (request.ResultVersion != RunRequest.CurrentResultVersion)
        {
            throw new InputException(
                $"Run {id} belongs to result version {request.ResultVersion}, "
                    + $"and this silo computes version {RunRequest.CurrentResultVersion}. Submit the job again."
            );
        }
        var job =
            request.Job.Length <= 2 * JobFile.MostBytes
                ? JobFile.Parse("the job", request.Job)
                : throw new InputException("The job is larger than the limit of 1 MB.");
        byte[]? data = request.DataHash is { } hash ? await store.Bytes(BlobNames.Data(hash)) : null;
        if (job is DataJob && !Documents.IsIntact(data))
            throw new InputException($"The stored data of run {id} is missing or damaged. Submit the job again.");
        return new RunWork(
            request,
            job,
            job.Plan(data is null ? null : Documents.Unseal<Panel>("data", data)).Checked(),
            store
        );
    }
}
