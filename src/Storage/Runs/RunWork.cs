using System.Text.Json.Serialization;
using Sddf.Jobs;
using Sddf.Jobs.Planning;
using Sddf.Reports;
using Sddf.Tables.Writing;

namespace Sddf.Storage.Runs;

/// <summary>The result of a run's last work item, which writes its files.</summary>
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

    private const string FilesStage = "files";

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
        _files = PlannedStage.OneItem(FilesStage, request.Id, WriteFiles);
        Request = request;
        Results = new StoredResults(store, request.ResultsFolder);
        Experiments = [.. plan.Experiments, new PlannedExperiment("report", [_files])];
    }

    public RunRequest Request { get; }

    public StoredResults Results { get; }

    public IReadOnlyList<PlannedExperiment> Experiments { get; }

    public long Items => _plan.WorkItems + _files.Count;

    /// <param name="store">The store.</param>
    /// <param name="id">The run.</param>
    /// <param name="kinds">The kinds of job that may be run, if not the product's own.</param>
    /// <exception cref="InputException">This silo cannot do the run.</exception>
    public static async Task<RunWork> Load(IStore store, string id, IReadOnlyList<IJob>? kinds = null)
    {
        var request = await store.Get<RunRequest>(BlobNames.Request(id))
            ?? throw new InputException($"There is no run '{id}'.");
        var work = await Of(store, request, kinds);
        work._plan.RequireMemory();
        return work;
    }

    /// <summary>The work, whether or not this machine could do it.</summary>
    internal static async Task<RunWork> Of(IStore store, RunRequest request, IReadOnlyList<IJob>? kinds = null)
    {
        var job = JobOf(request, kinds ?? JobFile.Kinds);
        var panel = await StoredData.Find(store, request.DataHash);
        if (job is DataJob && panel is null)
        {
            throw new InputException(
                $"The stored data of run {request.Id} is missing or damaged. Submit the job again."
            );
        }
        return new RunWork(store, request, job, Plan.For(job, panel));
    }

    /// <summary>The record of this run as it starts.</summary>
    public RunRecord Starting(string? trace) =>
        new()
        {
            Id = Request.Id,
            Kind = _job.Kind,
            Total = Items,
            Started = DateTimeOffset.UtcNow,
            Schedule = Request.Schedule,
            ResultVersion = RunRequest.CurrentResultVersion,
            DataHash = Request.DataHash,
            Seed = _job.RandomSeed,
            Trace = trace,
        };

    public Manifest ReadManifest() => Results.Read<Manifest>(_files, 0, 1).Single();

    internal static string ManifestOf(RunRequest request) =>
        $"{BlobNames.Results(request.ResultsFolder)}{FilesStage}/{request.Id}";

    /// <summary>Has the files written afresh, whatever an earlier start of the run left.</summary>
    public Task ForgetManifest() => _store.Delete(ManifestOf(Request));

    private static IJob JobOf(RunRequest request, IReadOnlyList<IJob> kinds)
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
        return JobFile.Parse("the job", request.Job, kinds);
    }

    private Manifest WriteFiles()
    {
        var output = new StoredOutput(_store, Request.Id);
        var digest = _plan.Write(Results, output);
        output.Write(JobFileName, Request.Job);
        return new Manifest(output.Files, digest);
    }
}
