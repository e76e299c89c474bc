using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Placement;
using Sddf.Grains.Compute;
using Sddf.Grains.Diagnostics;
using Sddf.Jobs.Planning;
using Sddf.Storage.Runs;
using Sddf.Tables;

namespace Sddf.Grains.Runs;

/// <summary>Knows what an experiment lacks, and when to give a unit up.</summary>
[Reentrant, PreferLocalPlacement, GrainType("experiment")]
internal sealed class ExperimentGrain(RunCache runs, ILogger<ExperimentGrain> log) : Grain, IExperimentGrain
{
    /// <summary>A unit is a pure function, so a failure that comes this often is no accident of one silo.</summary>
    private const int MostFailures = 3;

    /// <summary>Silos come and go, but a unit that is lost with this many is likely to be what kills them.</summary>
    private const int MostLostSilos = 10;

    /// <summary>By unit, in the stage that is under way.</summary>
    private readonly Dictionary<int, Setbacks> _setbacks = [];

    private ExperimentKey Key => ExperimentKey.Parse(this.GetPrimaryKeyString());

    public async Task<int[]> Missing(int stage)
    {
        _setbacks.Clear();
        var work = await runs.Get(Key.Run);
        return await work.Results.Missing(work.Experiments[Key.Index].Stages[stage]);
    }

    public async Task<UnitOutcome> Run(UnitCall call, SiloAddress silo, CancellationToken cancellation)
    {
        var work = await runs.Get(call.Run);
        var experiment = work.Experiments[call.Experiment];
        try
        {
            var outcome = await WorkerOn(silo, experiment.Stages[call.Stage]).Run(call, cancellation);
            if (outcome.State != UnitState.Failed)
                return outcome;
            var setbacks = SetbacksOf(call);
            setbacks.Failures++;
            return setbacks.Failures < MostFailures
                ? outcome with
                {
                    State = UnitState.Again,
                }
                : GiveUp(call, experiment, outcome.Error);
        }
        catch (Exception error) when (Faults.IsTransient(error))
        {
            var lost = SetbacksOf(call).LostSilos;
            lost.Add(silo);
            return lost.Count < MostLostSilos
                ? new UnitOutcome(UnitState.Again)
                : GiveUp(call, experiment, $"{MostLostSilos} silos were lost while they held it.");
        }
    }

    private IUnitGrain WorkerOn(SiloAddress silo, PlannedStage stage)
    {
        string key = NamedSiloPlacement.KeyOf(this.GetPrimaryKeyString(), silo);
        return stage.IsReplications
            ? GrainFactory.GetGrain<IReplicationGrain>(key)
            : GrainFactory.GetGrain<IFoldGrain>(key);
    }

    private Setbacks SetbacksOf(UnitCall call)
    {
        _setbacks.TryAdd(call.Index, new Setbacks());
        return _setbacks[call.Index];
    }

    private UnitOutcome GiveUp(UnitCall call, PlannedExperiment experiment, string? cause)
    {
        var stage = experiment.Stages[call.Stage];
        log.UnitGivenUp(call.Run, stage.Key, call.Index);
        string unit = $"{stage.Key}/{stage.NameOf(call.Index)} ({Spelling.Brief(experiment.Title)})";
        return new UnitOutcome(UnitState.Failed, Error: $"Unit {unit} was given up: {cause}");
    }

    private sealed class Setbacks
    {
        public int Failures { get; set; }

        public HashSet<SiloAddress> LostSilos { get; } = [];
    }
}
