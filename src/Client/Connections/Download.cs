using System.Diagnostics;
using System.Text.Json;
using Sddf.Grains;
using Sddf.Reports;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Tables.Writing;

namespace Sddf.Client.Connections;

/// <summary>Brings an ended run's files to a folder: all of them, checked, or none.</summary>
internal sealed record Download(Destination Destination)
{
    private const string RecordName = "run.json";

    /// <summary>
    /// The job as it was just submitted. A resumed run's stored copy may name the same data by another path.
    /// </summary>
    public string? Job { get; init; }

    /// <summary>The job file that is being run stays as it is, even where the run's own copy would go.</summary>
    private bool KeepsJobFile => Destination.Inputs.Include(Destination.PathOf(RunWork.JobFileName));

    /// <summary>Refuses if a user's file stands where one of a job's files, or of its run's, will go.</summary>
    public void RequireRoomFor(IEnumerable<string> files) =>
        InPlaceOfEarlierRun().RequireRoomFor(ToWrite(files.Union([RunWork.JobFileName, RecordName])));

    /// <summary>Fetches the files, if the run has any, and tells how it ended.</summary>
    public async Task<int> Finish(IStore store, RunRecord run, bool json, CancellationToken cancellation)
    {
        bool hasFiles = run.Files.Count > 0;
        if (hasFiles)
        {
            RequireRoomFor(run.Files.Keys);
            await FetchThroughOutages(store, run, cancellation);
        }
        string? failure =
            run.State == RunState.Cancelled ? $"Run {run.Id} was cancelled. The same job again resumes it." : run.Error;
        var digest = new Digest(json ? Documents.ToJson(run) : run.Summary, run.Warnings, failure);
        return Terminal.Show(digest, hasFiles ? Destination.PathOf("report.html") : null);
    }

    private async Task FetchThroughOutages(IStore store, RunRecord run, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                Fetch(store, run);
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

    private void Fetch(IStore store, RunRecord run)
    {
        using var output = new OutputFolder(InPlaceOfEarlierRun());
        foreach (string name in ToWrite(run.Files.Keys))
        {
            if (name == RunWork.JobFileName && Job is not null)
                output.Write(name, Job);
            else
                output.Write(BlobNames.Checked(name), target => Copy(store, run, name, target));
        }
        output.Write(RecordName, Documents.ToJson(run));
        output.Commit();
    }

    private IEnumerable<string> ToWrite(IEnumerable<string> names) =>
        KeepsJobFile ? names.Except([RunWork.JobFileName]) : names;

    private static void Copy(IStore store, RunRecord run, string name, Stream target)
    {
        if (!new StoredOutput(store, run.Id).Copy(name, run.Files[name], target).GetAwaiter().GetResult())
        {
            throw new IOException(
                $"{name} of run {run.Id} is damaged in the store. The same job again writes it afresh."
            );
        }
    }

    /// <summary>A folder holds one run. The record of the one that is there says which files are its own.</summary>
    private Destination InPlaceOfEarlierRun()
    {
        bool IsUnchanged(KeyValuePair<string, string> file) =>
            Destination.PathOf(file.Key) is var path
            && File.Exists(path)
            && Documents.Hash(File.ReadAllBytes(path)) == file.Value;

        try
        {
            var earlier = Documents.FromJson<RunRecord>(File.ReadAllBytes(Destination.PathOf(RecordName)));
            string[] unchanged = [.. earlier.Files.Where(IsUnchanged).Select(file => file.Key)];
            return unchanged.Length > 0 ? Destination with { EarlierRun = [RecordName, .. unchanged] } : Destination;
        }
        catch (Exception error) when (error is IOException or JsonException or InputException)
        {
            return Destination;
        }
    }
}
