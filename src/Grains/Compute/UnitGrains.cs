using Orleans.Concurrency;

namespace Sddf.Grains.Compute;

/// <summary>Works on the silo that its key names, and on no other.</summary>
internal abstract class UnitGrain(UnitRunner runner, ILocalSiloDetails local, string spanName) : Grain
{
    public static string KeyOf(string experiment, SiloAddress silo) => $"{experiment}/{silo.ToParsableString()}";

    public Task<UnitOutcome> Run(UnitCall call, CancellationToken cancellation)
    {
        if (this.GetPrimaryKeyString().EndsWith(KeyOf("", local.SiloAddress), StringComparison.Ordinal))
            return runner.Poll(call, spanName, cancellation);

        // Orleans ignores the placement hint until it knows which grains a new silo can host. An activation that
        // stayed here would keep that silo idle for the rest of the experiment.
        DeactivateOnIdle();
        return Task.FromResult(new UnitOutcome(UnitState.Again));
    }
}

[Reentrant, GrainType("fold")]
internal sealed class FoldGrain(UnitRunner runner, ILocalSiloDetails local)
    : UnitGrain(runner, local, spanName: "fold"),
        IFoldGrain;

[Reentrant, GrainType("replication")]
internal sealed class ReplicationGrain(UnitRunner runner, ILocalSiloDetails local)
    : UnitGrain(runner, local, spanName: "replication"),
        IReplicationGrain;
