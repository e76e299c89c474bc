using System.Text.Json.Serialization;

namespace Sddf.Grains.Runs;

internal enum RunState
{
    [JsonStringEnumMemberName("running")]
    Running,
    [JsonStringEnumMemberName("done")]
    Done,
    [JsonStringEnumMemberName("failed")]
    Failed,
    [JsonStringEnumMemberName("cancelled")]
    Cancelled,

    /// <summary>The job was turned away, and nothing of it has run.</summary>
    [JsonStringEnumMemberName("refused")]
    Refused,
}

/// <summary>Where a run stands. It is stored, and it is <c>run.json</c> and the output of <c>status --json</c>.</summary>
[GenerateSerializer, Immutable, Alias("Sddf.Grains.Runs.RunStatus")]
internal sealed record RunStatus
{
    [Id(0), JsonPropertyName("format_version")] public int FormatVersion { get; init; } = 1;
    [Id(1), JsonPropertyName("id")] public required string Id { get; init; }
    [Id(2), JsonPropertyName("kind")] public string Kind { get; init; } = "";
    [Id(3), JsonPropertyName("state")] public RunState State { get; init; }
    [Id(4), JsonPropertyName("total")] public long Total { get; init; }
    [Id(5), JsonPropertyName("done")] public long Done { get; init; }
    [Id(6), JsonPropertyName("running")] public int Running { get; init; }
    [Id(7), JsonPropertyName("failed")] public int Failed { get; init; }

    /// <summary>The units that were in the store already when the run last started.</summary>
    [Id(8), JsonPropertyName("reused")] public long Reused { get; init; }

    [Id(9), JsonPropertyName("seconds_left")] public double? SecondsLeft { get; init; }
    [Id(10), JsonPropertyName("started")] public DateTimeOffset Started { get; init; }
    [Id(11), JsonPropertyName("finished")] public DateTimeOffset? Finished { get; init; }
    [Id(12), JsonPropertyName("version")] public string Version { get; init; } = typeof(RunStatus).Assembly.GetName().Version!.ToString(3);
    [Id(13), JsonPropertyName("result_version")] public int ResultVersion { get; init; }
    [Id(14), JsonPropertyName("data_hash")] public string? DataHash { get; init; }
    [Id(15), JsonPropertyName("seed")] public long? Seed { get; init; }
    [Id(16), JsonPropertyName("error")] public string? Error { get; init; }

    /// <summary>The W3C trace context under which the run's spans are recorded.</summary>
    [Id(17), JsonPropertyName("trace")] public string? Trace { get; init; }

    /// <summary>The silo that coordinates the run.</summary>
    [Id(18), JsonPropertyName("coordinator")] public string? Coordinator { get; init; }

    [Id(19), JsonPropertyName("summary")] public string Summary { get; init; } = "";
    [Id(20), JsonPropertyName("warnings")] public string[] Warnings { get; init; } = [];

    /// <summary>The SHA-256 of each of its files, once they are written.</summary>
    [Id(21), JsonPropertyName("files")] public Dictionary<string, string> Files { get; init; } = [];
}
