using Sddf.Estimators.Simulations;
using Sddf.Jobs.Settings;
using Sddf.Reports.Simulations;
using Sddf.Tables;

namespace Sddf.Jobs;

internal sealed record SimulateJob : IJob
{
    private const int MostReplications = 100_000_000;
    private const int MostCells = 500_000;

    [Setting(
        "replications",
        "Replications of each case. Raising it reuses those that are done. Default 100.",
        Value = "N"
    )]
    public int Replications { get; init; } = 100;

    [Setting("observations", "The size of the training samples, in place of each experiment's own.", Value = "N")]
    public int? Observations { get; init; }

    [Setting("seed", "Seeds every replication. Default 1.", Value = "N")]
    public long Seed { get; init; } = 1;

    [Setting("export_replications", "Also write each replication's MSE, to replications.csv.")]
    public bool ExportReplications { get; init; }

    [Setting("experiments", "The experiments.", FileOnly = true)]
    public ExperimentSpec[] Experiments { get; init; } = [];

    public JobKind Kind => JobKind.Simulate;

    public long? RandomSeed => Seed;

    public IJob Essence => this with { Replications = 0, ExportReplications = false };

    public Plan Plan(Panel? panel)
    {
        if (Replications is < 1 or > MostReplications)
        {
            throw new InputException(
                $"--replications is {Replications:N0}; it must lie between 1 and {MostReplications:N0}."
            );
        }
        if (
            Experiments.Length == 0
            || Experiments.DistinctBy(experiment => experiment.Name).Count() < Experiments.Length
        )
        {
            throw new InputException("A simulation needs at least one experiment, and each needs a name of its own.");
        }
        var cases = new List<SimulationCase>();
        foreach (
            var spec in Experiments.Select(spec => Observations is { } size ? spec with { Observations = size } : spec)
        )
        {
            try
            {
                Add(spec, cases);
            }
            catch (InputException error)
            {
                throw new InputException($"Experiment '{Spelling.Short(spec.Name)}': {error.Message}", error);
            }
        }
        return new Plan([.. cases.Select(source => source.Run.Experiment)], (results, output) =>
            SimulationReport.Write(output, cases, results, Replications, Seed, ExportReplications)
        )
        {
            Size = (
                Replications * cases.Sum(source => (long)source.Scenario.Fits),
                Replications * cases.Sum(source => source.Run.Seconds)
            ),
        };
    }

    private void Add(ExperimentSpec spec, List<SimulationCase> cases)
    {
        var paper = Paper.FiguresFor(spec);
        var names = new HashSet<string>();
        int cells = cases.Sum(source => source.Scenario.Width);
        foreach (var (name, generator, scenario) in spec.Cases())
        {
            if (cases.Count == Jobs.Plan.MostExperiments || (cells += scenario.Width) > MostCells)
            {
                throw new InputException(
                    $"The sweeps make more than the limit of {Jobs.Plan.MostExperiments:N0} cases or "
                        + $"{MostCells:N0} cells. Split the job."
                );
            }
            if (scenario.Readings.FirstOrDefault(reading => !names.Add(reading.Case)) is { } twice)
                throw new InputException($"A list repeats a value: the case '{twice.Case}' occurs twice.");
            var run = new ScenarioRun(
                $"case-{cases.Count}",
                $"{spec.Name} {name}",
                scenario,
                generator.Observations,
                generator.TestPoints,
                Seed,
                Replications
            );
            cases.Add(new SimulationCase(spec.Name, name, generator, run, paper));
        }
    }
}
