using System.Globalization;
using Sddf.Grains.Compute;

namespace Sddf.Grains.Runs;

/// <summary>A simulation case, or one period's estimator, by its <see cref="ExperimentKey"/>.</summary>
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

internal readonly record struct ExperimentKey(string Run, int Index)
{
    public static ExperimentKey Parse(string key)
    {
        string[] parts = key.Split('/');
        return new ExperimentKey(parts[0], int.Parse(parts[1], CultureInfo.InvariantCulture));
    }

    public override string ToString() => $"{Run}/{Index}";
}
