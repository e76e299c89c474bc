using System.Text.Json.Serialization;

namespace Sddf.Storage.Runs;

/// <summary>The words are stored and the numbers cross grain calls, so neither may change.</summary>
public enum RunState
{
    [JsonStringEnumMemberName("running")]
    Running = 0,

    [JsonStringEnumMemberName("done")]
    Done = 1,

    [JsonStringEnumMemberName("failed")]
    Failed = 2,

    [JsonStringEnumMemberName("cancelled")]
    Cancelled = 3,

    /// <summary>The job was turned away, and nothing of it has run.</summary>
    [JsonStringEnumMemberName("refused")]
    Refused = 4,
}

/// <summary>
/// Where a run stands. It is stored, and it is <c>run.json</c> and the output of <c>status --json</c>.
/// </summary>
public sealed record RunRecord
{
    [JsonPropertyName("format_version")]
    public int FormatVersion { get; init; } = 1;

    [JsonPropertyName("id")]
    public required string Id { get; init; }

    [JsonPropertyName("kind")]
    public string Kind { get; init; } = "";

    [JsonPropertyName("state")]
    public RunState State { get; init; }

    [JsonPropertyName("total")]
    public long Total { get; init; }

    [JsonPropertyName("done")]
    public long Done { get; init; }

    [JsonPropertyName("running")]
    public int Running { get; init; }

    [JsonPropertyName("failed")]
    public int Failed { get; init; }

    /// <summary>The work items that were in the store already when the run last started.</summary>
    [JsonPropertyName("reused")]
    public long Reused { get; init; }

    [JsonPropertyName("seconds_left")]
    public double? SecondsLeft { get; init; }

    [JsonPropertyName("started")]
    public DateTimeOffset Started { get; init; }

    [JsonPropertyName("finished")]
    public DateTimeOffset? Finished { get; init; }

    /// <summary>When a work item was last computed.</summary>
    [JsonPropertyName("last_progress")]
    public DateTimeOffset? LastProgress { get; init; }

    /// <summary>When its coordinator last stored it, which it does every few seconds while it runs.</summary>
    [JsonPropertyName("saved")]
    public DateTimeOffset? Saved { get; init; }

    /// <summary>
    /// It is running, but nothing is at work on it. This is a key of its own, since scripts wait on the state.
    /// </summary>
    [JsonPropertyName("stalled")]
    public bool IsStalled { get; init; }

    /// <summary>The schedule that started it.</summary>
    [JsonPropertyName("schedule")]
    public string? Schedule { get; init; }

    [JsonPropertyName("version")]
    public string Version { get; init; } = typeof(RunRecord).Assembly.GetName().Version!.ToString(3);

    [JsonPropertyName("result_version")]
    public int ResultVersion { get; init; }

    [JsonPropertyName("data_hash")]
    public string? DataHash { get; init; }

    [JsonPropertyName("seed")]
    public long? Seed { get; init; }

    [JsonPropertyName("error")]
    public string? Error { get; init; }

    /// <summary>The W3C trace context under which the run's spans are recorded.</summary>
    [JsonPropertyName("trace")]
    public string? Trace { get; init; }

    /// <summary>The silo that coordinates the run.</summary>
    [JsonPropertyName("coordinator")]
    public string? Coordinator { get; init; }

    [JsonPropertyName("summary")]
    public string Summary { get; init; } = "";

    [JsonPropertyName("warnings")]
    public string[] Warnings { get; init; } = [];

    /// <summary>The SHA-256 of each of its files, once they are written.</summary>
    [JsonPropertyName("files")]
    public Dictionary<string, string> Files { get; init; } = [];

    public static RunRecord Refusal(string id, string why) =>
        new()
        {
            Id = id,
            State = RunState.Refused,
            Error = why,
        };

    /// <summary>Marked as stalled if it has not been saved since a time: its silos, or the store, are gone.</summary>
    public RunRecord UnlessSavedSince(DateTimeOffset time) =>
        State == RunState.Running && (Saved ?? Started) < time ? AsStalled() : this;

    public RunRecord AsStalled() =>
        this with
        {
            IsStalled = true,
            Running = 0,
            SecondsLeft = null,
            LastProgress = LastProgress ?? Started,
        };

    /// <summary>
    /// A new coordinator starts from the last saved count, and takes a moment to find the results stored since.
    /// A run that has been started afresh, by a user or by a later release, does fall back.
    /// </summary>
    public RunRecord NotBehind(RunRecord seen) =>
        (State, Started, ResultVersion) == (RunState.Running, seen.Started, seen.ResultVersion)
            ? this with
            {
                Done = Math.Max(Done, seen.Done),
            }
            : this;

    public RunRecord FailedWith(string error) => this with { State = RunState.Failed, Error = error };

    /// <summary>The run with its files written. It has failed all the same if they are not the answer.</summary>
    public RunRecord With(Manifest manifest) =>
        this with
        {
            State = manifest.Digest.Failure is null ? RunState.Done : RunState.Failed,
            Error = manifest.Digest.Failure,
            Files = manifest.Files,
            Summary = manifest.Digest.Text,
            Warnings = manifest.Digest.Warnings,
        };
}
