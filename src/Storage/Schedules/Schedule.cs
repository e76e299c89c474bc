using System.IO.Hashing;
using System.Text;
using System.Text.Json.Serialization;
using Cronos;
using Sddf.Jobs;
using Sddf.Jobs.Planning;
using Sddf.Storage.Runs;
using TimeZoneConverter;

namespace Sddf.Storage.Schedules;

/// <summary>A job that runs by the clock.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Cron">Five fields, or six with seconds first.</param>
/// <param name="TimeZone">An IANA name.</param>
/// <param name="Job">The job file.</param>
/// <param name="DataHash">
/// The data as it was when the schedule was added; null if the job reads it from the store each time.
/// </param>
/// <param name="Added">Nothing before this is due.</param>
public sealed record Schedule(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("cron")] string Cron,
    [property: JsonPropertyName("time_zone")] string TimeZone,
    [property: JsonPropertyName("job")] string Job,
    [property: JsonPropertyName("data_hash")] string? DataHash,
    [property: JsonPropertyName("added")] DateTimeOffset Added
)
{
    [JsonPropertyName("format_version")]
    public int FormatVersion { get; init; } = 1;

    /// <summary>How many of its runs to keep, beside the latest good one. Null keeps all.</summary>
    [JsonPropertyName("keep")]
    public int? Keep { get; init; }

    /// <summary>Whether both the day of the month and that of the week are given. Cronos needs both to match.</summary>
    [JsonIgnore]
    public bool LimitsBothDays => Fields is [.., not ("*" or "?"), _, not ("*" or "?")];

    /// <summary>An H in the expression is a value that the schedule's name picks, the same on every silo.</summary>
    private int JitterSeed => (int)XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(Name));

    private string[] Fields => Cron.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    public DateTimeOffset? Next(DateTimeOffset now) => Expression().GetNextOccurrence(now, Zone());

    /// <summary>The latest occurrence that is due.</summary>
    public DateTimeOffset? Latest(DateTimeOffset now) =>
        Expression().GetPreviousOccurrence(now, Zone(), inclusive: true) is { } last && last > Added ? last : null;

    /// <summary>Stores the request of one occurrence. Nothing is stored of one that could not run.</summary>
    public async Task<RunRequest> Submit(IStore store, DateTimeOffset due)
    {
        var job = JobFile.Parse("the scheduled job", Job);
        var panel = DataHash is null
            ? await StoredData.ReadUploads(store, job)
            : await StoredData.Find(store, DataHash)
                ?? throw new InputException("The schedule's stored data is missing or damaged. Add it again.");
        Plan.For(job, panel).RequireMemory();

        string? dataHash = DataHash ?? await StoredData.Keep(store, panel);
        var request = RunRequest.For(job, dataHash, $"{Name}/{Occurrence.StampOf(due)}") with { Schedule = Name };
        await store.Put(BlobNames.Request(request.Id), request);
        return request;
    }

    private CronExpression Expression()
    {
        bool hasSeconds = Fields.Length == 6;
        try
        {
            return CronExpression.Parse(Cron, hasSeconds ? CronFormat.IncludeSeconds : CronFormat.Standard, JitterSeed);
        }
        catch (Exception error) when (error is CronFormatException or ArgumentException)
        {
            throw new InputException($"--cron: '{Cron}' is not a cron expression. {error.Message}", error);
        }
    }

    /// <summary>Windows knows zones by names of its own, and without ICU does not translate them.</summary>
    internal static TimeZoneInfo? ZoneNamed(string name, Func<string, TimeZoneInfo?> ofSystem) =>
        ofSystem(name) ?? (TZConvert.TryIanaToWindows(name, out string? windows) ? ofSystem(windows) : null);

    private TimeZoneInfo Zone() =>
        ZoneNamed(TimeZone, name => TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone : null)
        ?? throw new InputException(
            $"--time-zone: '{TimeZone}' is not a time zone. Use a name such as Europe/Helsinki."
        );
}
