using Orleans.Concurrency;

namespace Sddf.Grains.Compute;

[Reentrant, NamedSiloPlacement, GrainType("fold")]
internal sealed class FoldGrain(UnitRunner runner) : Grain, IFoldGrain
{
    public Task<UnitOutcome> Run(UnitCall call, CancellationToken cancellation) =>
        runner.Poll(call, "fold", cancellation);
}

[Reentrant, NamedSiloPlacement, GrainType("replication")]
internal sealed class ReplicationGrain(UnitRunner runner) : Grain, IReplicationGrain
{
    public Task<UnitOutcome> Run(UnitCall call, CancellationToken cancellation) =>
        runner.Poll(call, "replication", cancellation);
}
