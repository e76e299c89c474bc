using Sddf.Estimators.Work;
using Sddf.Jobs.Planning;
using Sddf.Jobs.Settings;
using Sddf.Reports.Simulations;
using Sddf.Tables;

namespace Sddf.Jobs.Simulations;

/// <summary>Monte Carlo experiments on synthetic data.</summary>
public sealed record SimulateJob : IJob
{
    private const int MostReplications = 100_000_000;

    /// <summary>A larger sweep gets tables alone, since its charts would make the page too heavy to open.</summary>
    private const int MostChartedExperiments = 40;

    [Setting(
        "replications",
        "Replications of each case. Raising it reuses those that are done. Default 100.",
        Value = "N"
    )]
    internal int Replications { get; init; } = 100;

    [Setting("observations", "The size of the training samples, in place of each experiment's own.", Value = "N")]
    internal int? Observations { get; init; }

    [Setting("seed", "Seeds every replication. Default 1.", Value = "N")]
    internal long Seed { get; init; } = 1;

    [Setting("export_replications", "Also write each replication's MSE, to replications.csv.")]
    internal bool ExportReplications { get; init; }

    [Setting("experiments", "The experiments.", FileOnly = true)]
    internal ExperimentSpec[] Experiments { get; init; } = [];

    [Setting("panels", "Experiments on studies of synthetic panels.", FileOnly = true)]
    internal PanelSpec[] Panels { get; init; } = [];

    [Setting("overwrite", SharedHelp.Overwrite, FileOnly = true, IsTransient = true)]
    public bool Overwrite { get; init; }

    public string Kind => "simulate";

    public IEnumerable<string> Files =>
        SimulationReport.Files(
            Experiments.Any(experiment => experiment.Groups is not null),
            ExportReplications,
            Panels.Length > 0
        );

    public long? RandomSeed => Seed;

    public IJob CacheKey => this with { Replications = 0, ExportReplications = false };

    public IJob SettledIn(string folder) => this;

    public void Validate()
    {
        if (Replications is < 1 or > MostReplications)
        {
            throw new InputException(
                $"--replications is {Replications:N0}; it must lie between 1 and {MostReplications:N0}."
            );
        }
        string[] names = [.. Experiments.Select(experiment => experiment.Name), .. Panels.Select(panel => panel.Name)];
        if (names.Length == 0 || names.HasRepeats())
            throw new InputException("A simulation needs at least one experiment, and each needs a name of its own.");
    }

    public Plan LayOut(Panel? panel)
    {
        var planner = new SimulationPlanner(Seed, Replications);
        SimulationExperiment[] experiments = [.. Experiments.Select(Resized).Select(planner.Expand)];
        PanelCase[] panels = [.. Panels.Select(Resized).SelectMany(planner.Expand)];
        var cases = experiments.SelectMany(experiment => experiment.Cases);
        var size = new PlanSize(
            Replications * (cases.Sum(each => (long)each.Scenario.Fits) + panels.Sum(each => each.Run.Fits)),
            Replications * (cases.Sum(each => each.Run.Seconds) + panels.Sum(each => each.Run.Seconds))
        );
        var work = experiments.SelectMany(experiment => experiment.Work).Concat(panels.Select(each => each.Work));
        SimulationResults GatherAll(IResults results) =>
            Gather(experiments, results) with
            {
                Panels = Array.ConvertAll(panels, each => each.Gather(results)),
            };
        return Plan.Of(work, GatherAll, SimulationReport.Write, size);
    }

    private PanelSpec Resized(PanelSpec spec) => Observations is { } size ? spec with { Producers = size } : spec;

    private ExperimentSpec Resized(ExperimentSpec spec) =>
        Observations is { } size ? spec with { Observations = size } : spec;

    private SimulationResults Gather(SimulationExperiment[] experiments, IResults results)
    {
        ExperimentResult ResultOf(SimulationExperiment experiment)
        {
            var pictures = experiments.Length <= MostChartedExperiments ? experiment.Pictures(results, Seed) : null;
            return experiment.Gather(results) with { Pictures = pictures };
        }

        var export = ExportReplications ? experiments.SelectMany(experiment => experiment.Replications(results)) : null;
        return new SimulationResults(Replications, [.. experiments.Select(ResultOf)], export);
    }
}
