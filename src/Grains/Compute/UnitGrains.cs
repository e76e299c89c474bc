using Orleans.Concurrency;

namespace Sddf.Grains.Compute;

/// <summary>One unit of a run. <paramref name="Trace"/> is its parent span, if it is traced.</summary>
[GenerateSerializer, Immutable]
internal sealed record UnitCall([property: Id(0)] string Run, [property: Id(1)] int Experiment, [property: Id(2)] int Stage, [property: Id(3)] int Index, [property: Id(4)] string? Trace);

internal enum UnitState
{
    /// <summary>Its result is in the store.</summary>
    Done,

    /// <summary>It is queued or being computed.</summary>
    Pending,

    /// <summary>It should be handed out again.</summary>
    Again,

    /// <summary>An earlier result that it needs is missing or damaged.</summary>
    InputDamaged,

    Failed,
}

/// <summary>How a unit stands. <paramref name="Threads"/> tells the caller the size of the silo.</summary>
[GenerateSerializer, Immutable]
internal sealed record UnitOutcome([property: Id(0)] UnitState State, [property: Id(1)] int Threads = 0, [property: Id(2)] string? Error = null);

/// <summary>An experiment's agent on one silo, by <c>run/experiment/silo</c>.</summary>
internal interface IUnitGrain : IGrainWithStringKey
{
    Task<UnitOutcome> Run(UnitCall call, CancellationToken cancellation);
}

/// <summary>Fits folds, and does the other steps of an experiment that are not replications.</summary>
internal interface IFoldGrain : IUnitGrain;

/// <summary>Runs blocks of replications.</summary>
internal interface IReplicationGrain : IUnitGrain;

[Reentrant]
internal sealed class FoldGrain(UnitRunner runner) : Grain, IFoldGrain
{
    public Task<UnitOutcome> Run(UnitCall call, CancellationToken cancellation) => runner.Poll(call, "fold", cancellation);
}

[Reentrant]
internal sealed class ReplicationGrain(UnitRunner runner) : Grain, IReplicationGrain
{
    public Task<UnitOutcome> Run(UnitCall call, CancellationToken cancellation) => runner.Poll(call, "replication", cancellation);
}
