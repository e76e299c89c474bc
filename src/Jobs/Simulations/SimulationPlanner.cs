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

    public SimulationExperiment Expand(ExperimentSpec spec)
    {
        try
        {
            return new SimulationExperiment(spec, [.. CasesOf(spec)]);
        }
        catch (InputException error)
        {
            throw new InputException($"Experiment '{Spelling.Brief(spec.Name)}': {error.Message}", error);
        }
    }

    private IEnumerable<SimulationCase> CasesOf(ExperimentSpec spec)
    {
        var names = new HashSet<string>();
        foreach (var (name, generator) in spec.Generators())
        {
            var scenario = spec.ScenarioOf(name, generator);
            string key = $"case-{_cases}";
            Count(scenario);
            if (scenario.Readings.FirstOrDefault(reading => !names.Add(reading.Case)) is { } twice)
                throw new InputException($"A list repeats a value: the case '{twice.Case}' occurs twice.");
            yield return new SimulationCase(name, generator, new ScenarioRun(key, scenario, seed, replications));
        }
    }

    private void Count(Scenario scenario)
    {
        _cases++;
        _cells += scenario.Layout.Width;
        if (_cases > Plan.MostExperiments || _cells > MostCells)
        {
            throw new InputException(
                $"The sweeps make more than the limit of {Plan.MostExperiments:N0} cases or {MostCells:N0} cells. "
                    + "Split the job."
            );
        }
    }
}
