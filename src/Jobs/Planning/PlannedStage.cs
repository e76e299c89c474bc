using Sddf.Estimators.Solver;
using Sddf.Estimators.Work;

namespace Sddf.Jobs.Planning;

/// <summary>Stages that run one after another. Experiments do not depend on each other.</summary>
public sealed record PlannedExperiment(string Title, IReadOnlyList<PlannedStage> Stages)
{
    internal static PlannedExperiment Of(Experiment experiment) =>
        new(experiment.Title, [.. experiment.Stages.Select(stage => new PlannedStage(stage))]);
}

/// <summary>One finished solve, for a host's telemetry.</summary>
public readonly record struct SolveRecord(
    int Rows,
    IReadOnlyList<double> Direction,
    Certificate Certificate,
    TimeSpan Elapsed
);

/// <summary>What a host lends to a work item.</summary>
/// <param name="Results">Those of the earlier stages.</param>
/// <param name="Threads">The work item's own thread and any that are idle.</param>
/// <param name="Solved">Is told of each solve, however deep in the work item it happens.</param>
public sealed record WorkItemHost(IResultStore Results, int Threads = 1, Action<SolveRecord>? Solved = null)
{
    /// <summary>False if the store held nothing when the run began, which spares asking it.</summary>
    public bool MayHaveLeftovers { get; init; } = true;
}

/// <summary>
/// A <see cref="Stage"/> as the store and the grains see it: work items by name, number and size, and nothing of what
/// they compute.
/// </summary>
public sealed class PlannedStage
{
    private readonly Stage _stage;

    internal PlannedStage(Stage stage) => _stage = stage;

    public string Key => _stage.Key;

    public int Count => _stage.Count;

    public long Bytes => _stage.Bytes;

    public bool IsReplications => _stage.IsReplications;

    /// <summary>A stage of one work item that a host adds for itself.</summary>
    public static PlannedStage OneItem(string key, string name, Func<object> run) =>
        new(new Stage<object>(key, 1, _ => run()) { NameOf = _ => name });

    public string NameOf(int item) => _stage.NameOf(item);

    public object Run(int item, WorkItemHost host, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        SolveWatch.Current = host.Solved is { } solved ? report => solved(RecordOf(report)) : null;
        var earlier = new ResultsInStore(host.Results, host.MayHaveLeftovers);
        return _stage.Run(new WorkItem(item, earlier, cancellation) { Threads = host.Threads });
    }

    private static SolveRecord RecordOf(SolveReport report) =>
        new(
            report.Problem.Count,
            report.Problem.SlopeSets[0].Direction,
            Certificate.Of(report.Evidence),
            report.Elapsed
        );
}
