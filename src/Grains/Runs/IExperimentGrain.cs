using System.Globalization;
using Sddf.Grains.Compute;

namespace Sddf.Grains.Runs;

/// <summary>A place on a silo, which the coordinator lends to an experiment for one batch of work items.</summary>
/// <param name="Number">Tells it from the experiment's other turns.</param>
/// <param name="Silo">Where the place is.</param>
/// <param name="MostItems">A larger batch would leave other places idle at the run's end.</param>
/// <param name="Trace">The batch's parent span, if it is traced.</param>
[GenerateSerializer, Immutable, Alias("Sddf.Grains.Runs.Turn")]
internal sealed record Turn(
    [property: Id(0)] long Number,
    [property: Id(1)] SiloAddress Silo,
    [property: Id(2)] int MostItems,
    [property: Id(3)] string? Trace
);

/// <summary>How far an experiment is.</summary>
/// <param name="Done">Its work items that have a result, the reused ones included.</param>
/// <param name="Reused">Those that had one when their stage began.</param>
/// <param name="Waiting">Those that could be handed out now.</param>
/// <param name="HasEnded">All are done, or a stage has ended without all its results.</param>
[GenerateSerializer, Immutable, Alias("Sddf.Grains.Runs.ExperimentProgress")]
internal sealed record ExperimentProgress(
    [property: Id(0)] long Done,
    [property: Id(1)] long Reused,
    [property: Id(2)] int Waiting,
    [property: Id(3)] bool HasEnded
);

[GenerateSerializer, Immutable, Alias("Sddf.Grains.Runs.TurnReport")]
internal sealed record TurnReport(
    [property: Id(0)] WorkItemOutcome Outcome,
    [property: Id(1)] ExperimentProgress Progress
);

/// <summary>A simulation case, or one period's estimator, by its <see cref="ExperimentKey"/>.</summary>
[Alias("Sddf.Grains.Runs.IExperimentGrain"), GrainInterfaceType("Sddf.Grains.Runs.IExperimentGrain")]
internal interface IExperimentGrain : IGrainWithStringKey
{
    /// <summary>Is called while no turn is out, at first and whenever the coordinator has lost track.</summary>
    /// <param name="isStoreEmpty">The experiment is known to have no result, so it need not list them.</param>
    [Alias("Open")]
    Task<ExperimentProgress> Open(bool isStoreEmpty);

    /// <summary>
    /// Hands out a batch, if one waits. While that is pending, the same turn waits for the same batch.
    /// </summary>
    [Alias("Take")]
    Task<TurnReport> Take(Turn turn, CancellationToken cancellation);
}

/// <summary>Each pass over a run has grains of its own, so that none remembers what is no longer so.</summary>
internal readonly record struct ExperimentKey(string Run, int Index, Guid Pass)
{
    public static ExperimentKey Parse(string key)
    {
        string[] parts = key.Split('/');
        return new ExperimentKey(parts[0], int.Parse(parts[1], CultureInfo.InvariantCulture), Guid.Parse(parts[2]));
    }

    public override string ToString() => $"{Run}/{Index}/{Pass}";
}
