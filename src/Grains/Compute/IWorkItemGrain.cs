namespace Sddf.Grains.Compute;

/// <summary>
/// Some neighbouring work items, which one thread computes and stores together. <paramref name="Trace"/> is their
/// parent span, if they are traced.
/// </summary>
[GenerateSerializer, Immutable, Alias("Sddf.Grains.Compute.UnitCall")]
internal sealed record WorkItemCall(
    [property: Id(0)] string Run,
    [property: Id(1)] int Experiment,
    [property: Id(2)] int Stage,
    [property: Id(3)] int Index,
    [property: Id(4)] string? Trace,
    [property: Id(5)] int Count = 1,
    [property: Id(6)] bool MayHaveLeftovers = true
);

/// <summary>The numbers cross grain calls, and must not change.</summary>
internal enum WorkItemState
{
    /// <summary>Its result is in the store.</summary>
    Done = 0,

    /// <summary>It is queued or being computed.</summary>
    Pending = 1,

    /// <summary>It should be handed out again.</summary>
    Again = 2,

    /// <summary>An earlier result that it needs is missing or damaged.</summary>
    InputDamaged = 3,

    Failed = 4,
}

/// <summary>
/// How a call's work items stand. <paramref name="Threads"/> tells the caller the size of the silo, and
/// <paramref name="Seconds"/> and <paramref name="Bytes"/> that of the work.
/// </summary>
[GenerateSerializer, Immutable, Alias("Sddf.Grains.Compute.UnitOutcome")]
internal sealed record WorkItemOutcome(
    [property: Id(0)] WorkItemState State,
    [property: Id(1)] int Threads = 0,
    [property: Id(2)] string? Error = null,
    [property: Id(3)] double Seconds = 0,
    [property: Id(4)] int Bytes = 0
);

/// <summary>A run's agent on one silo, by <c>run/silo</c>.</summary>
[Alias("Sddf.Grains.Compute.IUnitGrain"), GrainInterfaceType("Sddf.Grains.Compute.IUnitGrain")]
internal interface IWorkItemGrain : IGrainWithStringKey
{
    [Alias("B2A38297")]
    Task<WorkItemOutcome> Run(WorkItemCall call, CancellationToken cancellation);
}

/// <summary>Fits folds, and does the other steps of an experiment that are not replications.</summary>
[Alias("Sddf.Grains.Compute.IFoldGrain"), GrainInterfaceType("Sddf.Grains.Compute.IFoldGrain")]
internal interface IFoldGrain : IWorkItemGrain;

/// <summary>Runs blocks of replications.</summary>
[Alias("Sddf.Grains.Compute.IReplicationGrain"), GrainInterfaceType("Sddf.Grains.Compute.IReplicationGrain")]
internal interface IReplicationGrain : IWorkItemGrain;
