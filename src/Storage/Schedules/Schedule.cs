using System.Text.Json.Serialization;
using Cronos;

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

    public DateTimeOffset? Next(DateTimeOffset now) => Expression().GetNextOccurrence(now, Zone());

    /// <summary>The latest occurrence that is due.</summary>
    public DateTimeOffset? Latest(DateTimeOffset now) =>
        Expression().GetPreviousOccurrence(now, Zone(), inclusive: true) is { } last && last > Added ? last : null;

    private CronExpression Expression()
    {
        bool hasSeconds = Cron.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length == 6;
        try
        {
            return CronExpression.Parse(Cron, hasSeconds ? CronFormat.IncludeSeconds : CronFormat.Standard);
        }
        catch (Exception error) when (error is CronFormatException or ArgumentException)
        {
            throw new InputException($"--cron: '{Cron}' is not a cron expression. {error.Message}", error);
        }
    }

    private TimeZoneInfo Zone()
    {
        if (TimeZoneInfo.TryFindSystemTimeZoneById(TimeZone, out var zone))
            return zone;
        throw new InputException($"--time-zone: '{TimeZone}' is not a time zone. Use a name such as Europe/Helsinki.");
    }
}
