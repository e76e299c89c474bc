using System.Text;
using System.Text.Json.Serialization;
using Sddf.Jobs;
using Sddf.Jobs.Planning;

namespace Sddf.Storage.Runs;

/// <summary>
/// All that a silo needs to do a run. It names its data by content, so a silo never opens a path that a job gives.
/// </summary>
/// <param name="Id">A hash of the job, the data and <paramref name="ResultVersion"/>.</param>
/// <param name="Family">
/// The same hash without what leaves work items unchanged. It names the folder of their results.
/// </param>
/// <param name="ResultVersion">See <see cref="CurrentResultVersion"/>.</param>
/// <param name="Job">The job file.</param>
/// <param name="DataHash">Names the stored panel.</param>
public sealed record RunRequest(
    [property: JsonPropertyName("id")] string Id,
    [property: JsonPropertyName("family")] string Family,
    [property: JsonPropertyName("result_version")] int ResultVersion,
    [property: JsonPropertyName("job")] string Job,
    [property: JsonPropertyName("data_hash")] string? DataHash
)
{
    /// <summary>Raise this with any change that can alter a work item's result or its stored form.</summary>
    public const int CurrentResultVersion = 11;

    public const int FirstResultVersion = 1;

    /// <summary>64 bits: short enough to type, and too many for two runs to meet by chance.</summary>
    private const int IdLength = 16;

    [JsonPropertyName("format_version")]
    public int FormatVersion { get; init; } = 1;

    /// <summary>The schedule that asked for it.</summary>
    [JsonPropertyName("schedule")]
    public string? Schedule { get; init; }

    /// <summary>
    /// Where this release keeps the work items. Those of an earlier result version must not mix with today's, so such a
    /// run is done afresh in a folder within its family's.
    /// </summary>
    [JsonIgnore]
    public string ResultsFolder => ResultVersion == CurrentResultVersion ? Family : $"{Family}/v{CurrentResultVersion}";

    /// <summary>Puts the request in the store.</summary>
    public static async Task<RunRequest> Submit(IStore store, IJob job, string? dataHash)
    {
        var request = For(job, dataHash, occurrence: null);
        await store.Put(BlobNames.Request(request.Id), request);
        return request;
    }

    /// <summary>A schedule's <paramref name="occurrence"/> makes a run of its own from the same job and data.</summary>
    internal static RunRequest For(IJob job, string? dataHash, string? occurrence)
    {
        string HashOf(IJob part, string? salt)
        {
            string text = $"{CurrentResultVersion}\n{dataHash}\n{salt}\n{JobFile.Write(part)}";
            return Documents.Hash(Encoding.UTF8.GetBytes(text))[..IdLength];
        }

        // The data's hash stands for its paths, so the same rows from another file are the same run.
        string id = HashOf(job is DataJob ? job.CacheKey : job, occurrence);
        string family = HashOf(job.CacheKey, "family");
        return new RunRequest(id, family, CurrentResultVersion, JobFile.Write(job), dataHash);
    }
}
