using System.Text.Json.Serialization;
using Sddf.Jobs;
using Sddf.Jobs.Planning;
using Sddf.Reports;
using Sddf.Tables.Writing;

namespace Sddf.Storage.Runs;

/// <summary>The result of a run's last unit, which writes its files.</summary>
public sealed record Manifest(
    [property: JsonPropertyName("files")] Dictionary<string, string> Files,
    [property: JsonPropertyName("digest")] Digest Digest
);

/// <summary>
/// A run's work, as any silo rebuilds it from the store. The last experiment writes the files, after all others.
/// </summary>
public sealed class RunWork
{
    /// <summary>The file in which every run writes its own job back.</summary>
    public const string JobFileName = "job.yaml";

    /// <summary>A stored job has its defaults written out, so it may be longer than the user's file.</summary>
    private const int LongestJob = 2 * JobFile.MostBytes;

    private readonly IStore _store;
    private readonly IJob _job;
    private readonly Plan _plan;
    private readonly PlannedStage _files;

    private RunWork(IStore store, RunRequest request, IJob job, Plan plan)
    {
        _store = store;
        _job = job;
        _plan = plan;
        _files = PlannedStage.OneUnit("files", request.Id, WriteFiles);
        Request = request;
        Results = new StoredResults(store, request.ResultsFolder);
        Experiments = [.. plan.Experiments, new PlannedExperiment("report", [_files])];
    }

    public RunRequest Request { get; }

    public StoredResults Results { get; }

    public IReadOnlyList<PlannedExperiment> Experiments { get; }

    public long Units => _plan.Units + _files.Count;

    /// <exception cref="InputException">This silo cannot do the run.</exception>
    public static async Task<RunWork> Load(IStore store, string id)
    {
        var request = await store.Get<RunRequest>(BlobNames.Request(id))
            ?? throw new InputException($"There is no run '{id}'.");
        var job = JobOf(request);
        var panel = await StoredData.Find(store, request.DataHash);
        if (job is DataJob && panel is null)
            throw new InputException($"The stored data of run {id} is missing or damaged. Submit the job again.");
        var plan = Plan.For(job, panel);
        plan.RequireMemory();
        return new RunWork(store, request, job, plan);
    }

    /// <summary>The record of this run as it starts.</summary>
    public RunRecord Starting(string? trace) =>
        new()
        {
            Id = Request.Id,
            Kind = _job.Kind,
            Total = Units,
            Started = DateTimeOffset.UtcNow,
            ResultVersion = RunRequest.CurrentResultVersion,
            DataHash = Request.DataHash,
            Seed = _job.RandomSeed,
            Trace = trace,
        };

    public Manifest ReadManifest() => Results.Read<Manifest>(_files.Key, _files.NameOf(0));

    /// <summary>Has the files written afresh, whatever an earlier start of the run left.</summary>
    public Task ForgetManifest() => _store.Delete(Results.NameOf(_files, 0));

    private static IJob JobOf(RunRequest request)
    {
        if (request.ResultVersion is < RunRequest.FirstResultVersion or > RunRequest.CurrentResultVersion)
        {
            throw new InputException(
                $"Run {request.Id} belongs to result version {request.ResultVersion}, "
                    + $"and this silo computes version {RunRequest.CurrentResultVersion}. Submit the job again."
            );
        }
        if (request.Job.Length > LongestJob)
            throw new InputException("The job is larger than the limit of 1 MB.");
        return JobFile.Parse("the job", request.Job);
    }

    private Manifest WriteFiles()
    {
        var output = new StoredOutput(_store, Request.Id);
        var digest = _plan.Write(Results, output);
        output.Write(JobFileName, Request.Job);
        return new Manifest(output.Files, digest);
    }
}
