using Sddf.Storage.Runs;

namespace Sddf.Grains.Runs;

/// <summary>A <see cref="RunRecord"/> as it crosses a grain call.</summary>
[GenerateSerializer, Immutable, Alias("Sddf.Grains.Runs.RunStatus")]
public sealed record RunStatus(
    [property: Id(0)] int FormatVersion,
    [property: Id(1)] string Id,
    [property: Id(2)] string Kind,
    [property: Id(3)] RunState State,
    [property: Id(4)] long Total,
    [property: Id(5)] long Done,
    [property: Id(6)] int Running,
    [property: Id(7)] int Failed,
    [property: Id(8)] long Reused,
    [property: Id(9)] double? SecondsLeft,
    [property: Id(10)] DateTimeOffset Started,
    [property: Id(11)] DateTimeOffset? Finished,
    [property: Id(12)] string Version,
    [property: Id(13)] int ResultVersion,
    [property: Id(14)] string? DataHash,
    [property: Id(15)] long? Seed,
    [property: Id(16)] string? Error,
    [property: Id(17)] string? Trace,
    [property: Id(18)] string? Coordinator,
    [property: Id(19)] string Summary,
    [property: Id(20)] string[] Warnings,
    [property: Id(21)] Dictionary<string, string> Files
)
{
    public static RunStatus Of(RunRecord run) =>
        new(
            run.FormatVersion,
            run.Id,
            run.Kind,
            run.State,
            run.Total,
            run.Done,
            run.Running,
            run.Failed,
            run.Reused,
            run.SecondsLeft,
            run.Started,
            run.Finished,
            run.Version,
            run.ResultVersion,
            run.DataHash,
            run.Seed,
            run.Error,
            run.Trace,
            run.Coordinator,
            run.Summary,
            run.Warnings,
            run.Files
        );

    public RunRecord ToRecord() =>
        new()
        {
            FormatVersion = FormatVersion,
            Id = Id,
            Kind = Kind,
            State = State,
            Total = Total,
            Done = Done,
            Running = Running,
            Failed = Failed,
            Reused = Reused,
            SecondsLeft = SecondsLeft,
            Started = Started,
            Finished = Finished,
            Version = Version,
            ResultVersion = ResultVersion,
            DataHash = DataHash,
            Seed = Seed,
            Error = Error,
            Trace = Trace,
            Coordinator = Coordinator,
            Summary = Summary,
            Warnings = Warnings,
            Files = Files,
        };
}
