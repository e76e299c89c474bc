using Orleans.Concurrency;

namespace Sddf.Grains.Compute;

[Reentrant, NamedSiloPlacement, GrainType("fold")]
internal sealed class FoldGrain(WorkItemRunner runner) : Grain, IFoldGrain
{
    public Task<WorkItemOutcome> Run(WorkItemCall call, CancellationToken cancellation) =>
        runner.Poll(call, "fold", cancellation);
}

[Reentrant, NamedSiloPlacement, GrainType("replication")]
internal sealed class ReplicationGrain(WorkItemRunner runner) : Grain, IReplicationGrain
{
    public Task<WorkItemOutcome> Run(WorkItemCall call, CancellationToken cancellation) =>
        runner.Poll(call, "replication", cancellation);
}
