using System.Globalization;
using System.Text.Json.Serialization;

namespace Sddf.Storage.Schedules;

/// <summary>What became of one occurrence: the run that it started, or why it started none.</summary>
public sealed record Occurrence(
    [property: JsonPropertyName("due")] DateTimeOffset Due,
    [property: JsonPropertyName("run")] string? Run,
    [property: JsonPropertyName("skipped")] string? Skipped
)
{
    [JsonPropertyName("format_version")]
    public int FormatVersion { get; init; } = 1;

    /// <summary>The latest run of the schedule, this occurrence's or an earlier one's.</summary>
    [JsonPropertyName("latest_run")]
    public string? LatestRun { get; init; }

    public static Occurrence Started(DateTimeOffset due, string run) => new(due, run, null) { LatestRun = run };

    public static Occurrence Skip(DateTimeOffset due, string why, string? latestRun) =>
        new(due, null, why) { LatestRun = latestRun };

    /// <summary>Names an occurrence in the store and in its run's id.</summary>
    public static string StampOf(DateTimeOffset due) =>
        due.UtcDateTime.ToString("yyyyMMdd'T'HHmmss'Z'", CultureInfo.InvariantCulture);
}
