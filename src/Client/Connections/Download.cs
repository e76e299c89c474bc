using System.Diagnostics;
using System.Text.Json;
using Sddf.Grains;
using Sddf.Reports;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Tables.Writing;

namespace Sddf.Client.Connections;

/// <summary>Brings an ended run's files to a folder: all of them, checked, or none.</summary>
internal sealed class Download(IStore store, RunRecord run, string folder)
{
    private const string RecordName = "run.json";

    /// <summary>The user's data files, which are never replaced or removed.</summary>
    public string[] Inputs { get; init; } = [];

    /// <summary>The user's own job file, which is kept as it is even where the run's would go.</summary>
    public string? JobFile { get; init; }

    /// <summary>
    /// The job as it was just submitted. A resumed run's stored copy may name the same data by another path.
    /// </summary>
    public string? Job { get; init; }

    /// <summary>Fetches the files, if the run has any, and tells how it ended.</summary>
    public async Task<int> Finish(bool json, CancellationToken cancellation)
    {
        bool hasFiles = run.Files.Count > 0;
        if (hasFiles)
            await FetchThroughOutages(cancellation);
        string? failure =
            run.State == RunState.Cancelled ? $"Run {run.Id} was cancelled. The same job again resumes it." : run.Error;
        var digest = new Digest(json ? Documents.ToJson(run) : run.Summary, run.Warnings, failure);
        return Terminal.Show(digest, hasFiles ? Path.Combine(folder, "report.html") : null);
    }

    private async Task FetchThroughOutages(CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                Fetch();
                return;
            }
            catch (StoreUnavailableException outage) when (clock.Elapsed < Timing.Patience)
            {
                Terminal.Progress($"{outage.Message} Trying again.");
                await Timing.BackOff(attempt, cancellation);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    private void Fetch()
    {
        string[] stale = StaleFiles();
        using var output = new OutputFolder(folder, Inputs);
        string? ownJob = JobFile is null ? null : Path.GetFullPath(JobFile);
        foreach (var (name, hash) in run.Files)
        {
            if (PathOf(name) == ownJob)
                continue;
            if (name == RunWork.JobFileName && Job is not null)
                output.Write(name, Job);
            else
                output.Write(name, target => Copy(name, hash, target));
        }
        output.Write(RecordName, Documents.ToJson(run));
        output.Commit();
        foreach (string path in stale)
            File.Delete(path);
    }

    /// <summary>The name comes from the store, so it is checked not to lead out of the folder.</summary>
    private string PathOf(string name) => Path.GetFullPath(Path.Combine(folder, BlobNames.Checked(name)));

    private void Copy(string name, string hash, Stream target)
    {
        if (!new StoredOutput(store, run.Id).Copy(name, hash, target).GetAwaiter().GetResult())
        {
            throw new IOException(
                $"{name} of run {run.Id} is damaged in the store. The same job again writes it afresh."
            );
        }
    }

    /// <summary>
    /// Files that an earlier run left in the folder, that nobody has changed or is using, and that this run does not
    /// have.
    /// </summary>
    private string[] StaleFiles()
    {
        try
        {
            var earlier = Documents.FromJson<RunRecord>(File.ReadAllBytes(PathOf(RecordName)));
            var stale =
                from file in earlier.Files
                let path = PathOf(file.Key)
                where !run.Files.ContainsKey(file.Key) && !Inputs.Contains(path)
                where File.Exists(path) && Documents.Hash(File.ReadAllBytes(path)) == file.Value
                select path;
            return [.. stale];
        }
        catch (Exception error) when (error is IOException or JsonException or InputException)
        {
            return [];
        }
    }
}
