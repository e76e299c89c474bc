using Sddf.Estimators.Simulations;
using Sddf.Estimators.Work;
using Sddf.Reports.Simulations;

namespace Sddf.Jobs.Simulations;

/// <summary>One case of an experiment's sweep, ready to run.</summary>
/// <param name="Name">What sets this case's data apart from the experiment's others.</param>
/// <param name="Generator">Its source of samples.</param>
/// <param name="Run">Its work.</param>
internal sealed record SimulationCase(string Name, Generator Generator, ScenarioRun Run)
{
    public Scenario Scenario => Run.Scenario;

    public IEnumerable<SimulationRow> Rows(IResults results, PaperFigures paper)
    {
        var summary = Run.Summary.Result(results);
        foreach (var (reading, scores) in Scenario.Readings.Zip(summary.Readings))
        {
            SimulationCell CellOf(SimulatedDirection direction, int d) =>
                new(direction, scores.Directions[d], Scenario.HasGroups ? summary.Breaks[d] : null)
                {
                    Paper = paper.Mse(reading, direction),
                    PaperBreaks = paper.Breaks(reading, direction),
                };

            yield return new SimulationRow(reading.Case, Generator.Technology, [.. Scenario.Directions.Select(CellOf)]);
        }
    }
}
