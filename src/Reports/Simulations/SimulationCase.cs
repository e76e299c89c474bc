using Sddf.Estimators.Simulations;
using Sddf.Estimators.Work;

namespace Sddf.Reports.Simulations;

/// <summary>One case of an experiment's sweep, ready to run.</summary>
/// <param name="Experiment">The experiment's name.</param>
/// <param name="Case">What sets this case's data apart from the experiment's others.</param>
/// <param name="Generator">Its source of samples.</param>
/// <param name="Run">Its work.</param>
/// <param name="Paper">The paper's figure for a case and a direction, if it has one.</param>
internal sealed record SimulationCase(
    string Experiment,
    string Case,
    Generator Generator,
    ScenarioRun Run,
    Func<string, string, double?> Paper
)
{
    public Scenario Scenario => Run.Scenario;

    /// <summary>As in the paper, MSEs of the line are shown ×10³ and the others ×10⁴.</summary>
    public double Scale => Generator.Technology == Technology.Line ? 1e3 : 1e4;

    public IEnumerable<SimulationRow> Rows(IResults results)
    {
        var summary = results.Read(Run.Summary);
        return Scenario.Readings.Select(
            (reading, r) => new SimulationRow(this, reading.Case, summary.Cells[r], summary.Breaks)
        );
    }
}

/// <summary>A row of a results table: one cell for each direction.</summary>
internal sealed record SimulationRow(SimulationCase Source, string Case, ScoredDirection[] Cells, double[][] Breaks)
{
    public Bearing[] Directions => Source.Scenario.Directions;

    public double? Paper(int direction) => Source.Paper(Case, Directions[direction].Text);
}
