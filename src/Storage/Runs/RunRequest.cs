using System.Text;
using System.Text.Json.Serialization;
using Sddf.Jobs;
using Sddf.Storage;
using Sddf.Tables;
using Sddf.Tables.Reading;

namespace Sddf.Storage.Runs;

/// <summary>
/// All that a silo needs to do a run. It names its data by content, so a silo never opens a path that a job gives.
/// </summary>
/// <param name="Id">A hash of the job, the data and <paramref name="ResultVersion"/>.</param>
/// <param name="Family">
/// The same hash without what leaves units unchanged. It names the folder of their results.
/// </param>
/// <param name="ResultVersion">See <see cref="CurrentResultVersion"/>.</param>
/// <param name="Job">The job file.</param>
/// <param name="DataHash">Names the stored panel.</param>
internal sealed record RunRequest(
    [property: JsonPropertyName("id")] string Id,
    [property: JsonPropertyName("family")] string Family,
    [property: JsonPropertyName("result_version")] int ResultVersion,
    [property: JsonPropertyName("job")] string Job,
    [property: JsonPropertyName("data_hash")] string? DataHash
)
{
    /// <summary>Raise this with any change that can alter a unit's result or its stored form.</summary>
    public const int CurrentResultVersion = 1;

    [JsonPropertyName("format_version")]
    public int FormatVersion { get; init; } = 1;

    /// <summary>
    /// The job's rows, from the store if it names files there, and otherwise from <paramref name="local"/>.
    /// </summary>
    public static async Task<Panel?> ReadData(IJob job, IStore store, Func<DataJob, IEnumerable<SourceFile>> local)
    {
        if (job is not DataJob data)
            return null;
        var files = new List<SourceFile>();
        foreach (var path in data.StoreData)
        {
            await using var stream = await store.Open(BlobNames.File(path.Text))
                ?? throw new InputException(
                    $"There is no file '{path}' in the store. Put it there with 'sddf upload'."
                );
            files.Add(SourceFile.Read(path.Text, stream));
        }
        return data.Read(files.Count > 0 ? files : local(data));
    }

    public static async Task<string?> StoreData(IStore store, Panel? panel)
    {
        if (panel is null)
            return null;
        byte[] blob = Documents.Seal(panel);
        string hash = Documents.Hash(blob);
        await store.Write(BlobNames.Data(hash), new MemoryStream(blob), replace: true);
        return hash;
    }

    /// <summary>
    /// Puts the request in the store. A schedule's <paramref name="occurrence"/> makes a run of its own from the same
    /// job and data.
    /// </summary>
    public static async Task<RunRequest> Submit(IStore store, IJob job, string? dataHash, string? occurrence = null)
    {
        string HashOf(IJob part, string? more) =>
            Documents.Hash(
                Encoding.UTF8.GetBytes($"{CurrentResultVersion}\n{dataHash}\n{more}\n{JobFile.Write(part)}")
            )[..16];
        var request = new RunRequest(
            HashOf(job is DataJob ? job.Essence : job, occurrence),
            HashOf(job.Essence, "family"),
            CurrentResultVersion,
            JobFile.Write(job),
            dataHash
        );
        await store.Put(BlobNames.Request(request.Id), request);
        return request;
    }
}
