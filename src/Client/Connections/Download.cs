using System.Text.Json;
using Sddf.Grains.Runs;
using Sddf.Reports;
using Sddf.Storage;
using Sddf.Storage.Runs;
using Sddf.Tables.Writing;

namespace Sddf.Client.Connections;

/// <summary>Brings an ended run's files to a folder: all of them, checked, or none.</summary>
internal sealed class Download(IStore store, RunRecord run)
{
    private const string Record = "run.json";

    public string[] Inputs { get; init; } = [];

    /// <summary>The user's own job file, which is kept as it is even where the run's would go.</summary>
    public string? JobFile { get; init; }

    /// <summary>
    /// The job as it was just submitted. A resumed run's stored copy may name the same data by another path.
    /// </summary>
    public string? Job { get; init; }

    public int To(string folder, bool json)
    {
        if (run.Files.Count > 0)
            Fetch(folder);
        string? failure =
            run.State == RunState.Cancelled ? $"Run {run.Id} was cancelled. The same job again resumes it." : run.Error;
        return Terminal.Show(
            new Digest(run.Summary, run.Warnings, failure),
            run.Files.Count > 0 ? Path.Combine(folder, "report.html") : null,
            json ? Documents.ToJson(run) : null
        );
    }

    private void Fetch(string folder)
    {
        string[] stale = [.. Stale(folder)];
        using var output = new OutputFolder(folder, Inputs);
        IOutput files = output;
        foreach (
            var (name, hash) in run.Files.Where(file =>
                JobFile is null || Path.GetFullPath(JobFile) != Path.GetFullPath(Path.Combine(folder, file.Key))
            )
        )
        {
            if (name == "job.yaml" && Job is not null)
            {
                files.Write(name, Job);
                continue;
            }
            files.Write(BlobNames.Checked(name), target =>
            {
                if (!new StoredOutput(store, run.Id).Copy(name, hash, target).GetAwaiter().GetResult())
                {
                    throw new IOException(
                        $"{name} of run {run.Id} is damaged in the store. The same job again writes it afresh."
                    );
                }
            });
        }
        files.Write(Record, Documents.ToJson(run));
        output.Commit();
        Array.ForEach(stale, File.Delete);
    }

    /// <summary>
    /// Files that an earlier run left in the folder, that nobody has changed or is using, and that this run does not
    /// have.
    /// </summary>
    private IEnumerable<string> Stale(string folder)
    {
        try
        {
            return
            [
                .. from file in Documents.FromJson<RunRecord>(File.ReadAllBytes(Path.Combine(folder, Record))).Files
                let path = Path.GetFullPath(Path.Combine(folder, BlobNames.Checked(file.Key)))
                where
                    !run.Files.ContainsKey(file.Key)
                    && !Inputs.Contains(path)
                    && File.Exists(path)
                    && Documents.Hash(File.ReadAllBytes(path)) == file.Value
                select path,
            ];
        }
        catch (Exception error) when (error is IOException or JsonException or InputException)
        {
            return [];
        }
    }
}
