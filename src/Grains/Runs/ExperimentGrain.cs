using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Placement;
using Orleans.Runtime.Placement;
using Sddf.Grains.Compute;
using Sddf.Grains.Diagnostics;
using Sddf.Storage.Runs;

namespace Sddf.Grains.Runs;

/// <summary>A simulation case, or one period's estimator, by <c>run/index</c>.</summary>
[Alias("Sddf.Grains.Runs.IExperimentGrain"), GrainInterfaceType("Sddf.Grains.Runs.IExperimentGrain")]
internal interface IExperimentGrain : IGrainWithStringKey
{
    /// <summary>The stage's units that have no result in the store.</summary>
    [Alias("BD360C3F")]
    Task<int[]> Missing(int stage);

    /// <summary>Has a silo work on a unit. Calling again while it is pending waits for the same work.</summary>
    [Alias("819E7602")]
    Task<UnitOutcome> Run(UnitCall call, SiloAddress silo, CancellationToken cancellation);
}

/// <summary>Knows what an experiment lacks, and when to give a unit up.</summary>
[Reentrant, PreferLocalPlacement]
[GrainType("experiment")]
internal sealed class ExperimentGrain(RunCache runs, ILogger<ExperimentGrain> log) : Grain, IExperimentGrain
{
    private const int MostFailures = 3;

    /// <summary>Silos come and go, but a unit that is lost with this many is likely to be what kills them.</summary>
    private const int MostLostSilos = 10;

    private readonly Dictionary<int, int> _failures = [];
    private readonly Dictionary<int, HashSet<SiloAddress>> _lost = [];

    public async Task<int[]> Missing(int stage)
    {
        _failures.Clear();
        _lost.Clear();
        string[] key = this.GetPrimaryKeyString().Split('/');
        var work = await runs.Get(key[0]);
        return await work.Results.Missing(
            work.Experiments[int.Parse(key[1], System.Globalization.CultureInfo.InvariantCulture)].Stages[stage]
        );
    }

    public async Task<UnitOutcome> Run(UnitCall call, SiloAddress silo, CancellationToken cancellation)
    {
        var experiment = (await runs.Get(call.Run)).Experiments[call.Experiment];
        var stage = experiment.Stages[call.Stage];
        string key = $"{this.GetPrimaryKeyString()}/{silo.ToParsableString()}";
        IUnitGrain worker = stage.IsReplications
            ? GrainFactory.GetGrain<IReplicationGrain>(key)
            : GrainFactory.GetGrain<IFoldGrain>(key);
        UnitOutcome GiveUp(string cause)
        {
            log.UnitGivenUp(call.Run, stage.Key, call.Index);
            return new UnitOutcome(
                UnitState.Failed,
                Error: $"Unit {stage.Key}/{stage.NameOf(call.Index)} ({Tables.Spelling.Short(experiment.Title)}) was given up: {cause}"
            );
        }
        try
        {
            RequestContext.Set(IPlacementDirector.PlacementHintKey, silo);
            var outcome = await worker.Run(call, cancellation);
            return outcome.State != UnitState.Failed ? outcome
                : (_failures[call.Index] = _failures.GetValueOrDefault(call.Index) + 1) < MostFailures
                    ? outcome with
                    {
                        State = UnitState.Again,
                    }
                : GiveUp(outcome.Error!);
        }
        catch (Exception error) when (Timing.IsTransient(error))
        {
            (_lost[call.Index] = _lost.GetValueOrDefault(call.Index) ?? []).Add(silo);
            return _lost[call.Index].Count < MostLostSilos
                ? new UnitOutcome(UnitState.Again)
                : GiveUp($"{MostLostSilos} silos were lost while they held it.");
        }
    }
}
