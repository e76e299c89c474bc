using System.Text.Json.Serialization;
using Sddf.Estimators.Work;
using Sddf.Reports;
using Sddf.Tables;
using Sddf.Tables.Writing;

namespace Sddf.Jobs;

internal enum JobKind
{
    [JsonStringEnumMemberName("study")]
    Study,

    [JsonStringEnumMemberName("directions")]
    Directions,

    [JsonStringEnumMemberName("simulate")]
    Simulate,

    [JsonStringEnumMemberName("fit")]
    Fit,
}

/// <summary>What a command or a job file asks for.</summary>
internal interface IJob
{
    JobKind Kind { get; }

    long? RandomSeed { get; }

    /// <summary>
    /// The job without what has no bearing on any unit's result. Jobs that agree in it share their units.
    /// </summary>
    IJob Essence { get; }

    /// <summary>Checks the job against its data, and lays out its work.</summary>
    Plan Plan(Panel? panel);
}

/// <summary>A job's work, and the step that turns the results into files.</summary>
internal sealed record Plan(IReadOnlyList<Experiment> Experiments, Func<IResults, IOutput, Digest> Write)
{
    public const int MostUnits = 1_000_000;
    public const int MostExperiments = 2_000;

    /// <summary>For a simulation, the number of fits and about how many seconds they take on one core.</summary>
    public (long Fits, double Seconds)? Size { get; init; }

    public long Units => Stages.Sum(stage => (long)stage.Count);

    public IEnumerable<Stage> Stages => Experiments.SelectMany(experiment => experiment.Stages);

    public Plan Checked() =>
        Units <= MostUnits && Experiments.Count <= MostExperiments
            ? this
            : throw new InputException(
                $"The job has {Units:N0} units of work in {Experiments.Count:N0} experiments; "
                    + $"the limits are {MostUnits:N0} and {MostExperiments:N0}. Split it."
            );
}
