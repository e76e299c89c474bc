namespace Sddf.Grains.Runs;

internal enum RunState
{
    Running,
    Done,
    Failed,
    Cancelled,

    /// <summary>The job was turned away, and nothing of it has run.</summary>
    Refused,
}

/// <summary>Where a run stands. It is stored, and it is <c>run.json</c> and the output of <c>status --json</c>.</summary>
[GenerateSerializer, Immutable]
internal sealed record RunStatus
{
    [Id(0)] public int FormatVersion { get; init; } = 1;
    [Id(1)] public required string Id { get; init; }
    [Id(2)] public string Kind { get; init; } = "";
    [Id(3)] public RunState State { get; init; }
    [Id(4)] public long Total { get; init; }
    [Id(5)] public long Done { get; init; }
    [Id(6)] public int Running { get; init; }
    [Id(7)] public int Failed { get; init; }

    /// <summary>The units that were in the store already when the run last started.</summary>
    [Id(8)] public long Reused { get; init; }

    [Id(9)] public double? SecondsLeft { get; init; }
    [Id(10)] public DateTimeOffset Started { get; init; }
    [Id(11)] public DateTimeOffset? Finished { get; init; }
    [Id(12)] public string Version { get; init; } = typeof(RunStatus).Assembly.GetName().Version!.ToString(3);
    [Id(13)] public int ResultVersion { get; init; }
    [Id(14)] public string? DataHash { get; init; }
    [Id(15)] public long? Seed { get; init; }
    [Id(16)] public string? Error { get; init; }

    /// <summary>The W3C trace context under which the run's spans are recorded.</summary>
    [Id(17)] public string? Trace { get; init; }

    /// <summary>The silo that coordinates the run.</summary>
    [Id(18)] public string? Coordinator { get; init; }

    [Id(19)] public string Summary { get; init; } = "";
    [Id(20)] public string[] Warnings { get; init; } = [];

    /// <summary>The SHA-256 of each of its files, once they are written.</summary>
    [Id(21)] public Dictionary<string, string> Files { get; init; } = [];
}
