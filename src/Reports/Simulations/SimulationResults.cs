using Sddf.Estimators.Simulations;

namespace Sddf.Reports.Simulations;

/// <summary>What a simulation found.</summary>
/// <param name="Replications">Of each case.</param>
/// <param name="Experiments">In the job's order.</param>
/// <param name="Export">Each replication's MSEs, read as they are written out; null if they are not wanted.</param>
internal sealed record SimulationResults(
    int Replications,
    IReadOnlyList<ExperimentResult> Experiments,
    IEnumerable<(string Experiment, ReplicationMse Value)>? Export
)
{
    /// <summary>The cases of the experiments on panels.</summary>
    public IReadOnlyList<PanelRow> Panels { get; init; } = [];
}

/// <summary>One case of an experiment on panels, with each of its scores.</summary>
internal sealed record PanelRow(string Experiment, string Case, IReadOnlyList<PanelSummary> Scores)
{
    public Estimate this[PanelScore score] => Scores.Single(each => each.Score == score).Mean;
}

/// <summary>One experiment's table, and what its charts show.</summary>
internal sealed record ExperimentResult(string Name, IReadOnlyList<SimulationRow> Rows)
{
    /// <summary>Null in a sweep of too many experiments to chart.</summary>
    public ExperimentPictures? Pictures { get; init; }
}

/// <summary>What an experiment's charts need beside its scores.</summary>
/// <param name="Dimension">The variables of its first case.</param>
/// <param name="Sketch">That case's first sample, if it has two variables.</param>
/// <param name="Spreads">Where the points lie, if its cases on the circle differ in that.</param>
internal sealed record ExperimentPictures(int Dimension, SampleSketch? Sketch, IReadOnlyList<CaseSpread> Spreads);

internal sealed record CaseSpread(string Case, Spread Points, AngleSample Angles);

/// <summary>A row of a results table: one cell for each direction.</summary>
internal sealed record SimulationRow(string Case, Technology Technology, IReadOnlyList<SimulationCell> Cells)
{
    /// <summary>As in the paper, MSEs of the line are shown ×10³ and the others ×10⁴.</summary>
    public double Scale => Technology == Technology.Line ? 1e3 : 1e4;

    public bool HasGroups => Cells[0].Breaks is not null;
}

/// <summary>One direction's result in one row.</summary>
internal sealed record SimulationCell(SimulatedDirection Direction, ScoredDirection Score, ShapeBreaks? Breaks)
{
    /// <summary>The paper's MSE, if it prints one.</summary>
    public double? Paper { get; init; }

    /// <summary>The shares of breaks that the paper prints.</summary>
    public required IReadOnlyDictionary<Neighbours, double?> PaperBreaks { get; init; }
}
