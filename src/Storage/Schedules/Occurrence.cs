using System.Globalization;
using System.Text.Json.Serialization;
using Sddf.Storage.Runs;

namespace Sddf.Storage.Schedules;

/// <summary>The words are stored.</summary>
public enum OccurrenceState
{
    [JsonStringEnumMemberName("started")]
    Started,

    [JsonStringEnumMemberName("done")]
    Done,

    [JsonStringEnumMemberName("failed")]
    Failed,

    [JsonStringEnumMemberName("skipped")]
    Skipped,
}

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

    /// <summary>It stays when the run is deleted.</summary>
    [JsonPropertyName("outcome")]
    public OccurrenceState Outcome
    {
        get => Run is null ? OccurrenceState.Skipped : field;
        init;
    }

    /// <summary>Why its run failed.</summary>
    [JsonPropertyName("error")]
    public string? Error { get; init; }

    /// <summary>Whether the schedule's limit on runs has removed this one.</summary>
    [JsonPropertyName("run_deleted")]
    public bool IsRunDeleted { get; init; }

    public static Occurrence Started(DateTimeOffset due, string run) => new(due, run, null) { LatestRun = run };

    public static Occurrence Skip(DateTimeOffset due, string why, string? latestRun) =>
        new(due, null, why) { LatestRun = latestRun };

    /// <summary>The occurrence as its run now stands. Null is a run that has been deleted.</summary>
    public Occurrence After(RunRecord? run) =>
        run?.State switch
        {
            RunState.Running => this,
            RunState.Done => this with { Outcome = OccurrenceState.Done },
            RunState.Failed or RunState.Refused => this with { Outcome = OccurrenceState.Failed, Error = run.Error },
            RunState.Cancelled => this with { Outcome = OccurrenceState.Failed, Error = "The run was cancelled." },
            null => this with { Outcome = OccurrenceState.Failed, Error = "The run was deleted." },
        };

    /// <summary>Names an occurrence in the store and in its run's id.</summary>
    public static string StampOf(DateTimeOffset due) =>
        due.UtcDateTime.ToString("yyyyMMdd'T'HHmmss'Z'", CultureInfo.InvariantCulture);
}
