using Sddf.Estimators.Simulations;
using Sddf.Jobs.Planning;
using Sddf.Tables;

namespace Sddf.Jobs.Simulations;

/// <summary>
/// Expands experiments into their cases. It counts as it goes, since a few short lists multiply to more cases than
/// could be held.
/// </summary>
internal sealed class SimulationPlanner(long seed, int replications)
{
    /// <summary>The report's work item holds every cell of the job at once.</summary>
    private const int MostCells = 500_000;

    private int _cases;
    private int _cells;

    public SimulationExperiment Expand(ExperimentSpec spec) => new(spec, Named(spec.Name, CasesOf(spec)));

    public PanelCase[] Expand(PanelSpec spec) => Named(spec.Name, CasesOf(spec));

    /// <summary>Lays out an experiment's cases, naming it in any complaint.</summary>
    private static T[] Named<T>(string experiment, IEnumerable<T> cases)
    {
        try
        {
            return [.. cases];
        }
        catch (InputException error)
        {
            throw new InputException($"Experiment '{Spelling.Brief(experiment)}': {error.Message}", error);
        }
    }

    private static void RequireNew(HashSet<string> names, string name)
    {
        if (!names.Add(name))
            throw new InputException($"A list repeats a value: the case '{name}' occurs twice.");
    }

    private IEnumerable<PanelCase> CasesOf(PanelSpec spec)
    {
        var names = new HashSet<string>();
        foreach (var (name, replication) in spec.Cases())
        {
            string key = NextKey(cells: Enum.GetValues<PanelScore>().Length);
            RequireNew(names, name);
            yield return new PanelCase(spec.Name, name, new PanelRun(key, replication, seed, replications));
        }
    }

    private IEnumerable<SimulationCase> CasesOf(ExperimentSpec spec)
    {
        var names = new HashSet<string>();
        foreach (var (name, generator) in spec.Generators())
        {
            var scenario = spec.ScenarioOf(name, generator);
            string key = NextKey(scenario.Layout.Width);
            foreach (var reading in scenario.Readings)
                RequireNew(names, reading.Case);
            yield return new SimulationCase(name, generator, new ScenarioRun(key, scenario, seed, replications));
        }
    }

    private string NextKey(int cells)
    {
        _cells += cells;
        if (_cases == Plan.MostExperiments || _cells > MostCells)
        {
            throw new InputException(
                $"The sweeps make more than the limit of {Plan.MostExperiments:N0} cases or {MostCells:N0} cells. "
                    + "Split the job."
            );
        }
        return $"case-{_cases++}";
    }
}
