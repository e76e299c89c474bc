using Sddf.Estimators.Statistics;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Simulations;

/// <summary>
/// The stages that sum a scenario's blocks up. That takes two passes: to find the best direction, and to pair the
/// others with it. Many blocks are passed over in groups, side by side, which are then merged in their order.
/// </summary>
internal sealed class SummaryTree
{
    /// <summary>One work item can hold this many blocks in memory.</summary>
    private const int BlocksPerGroup = 32;

    private readonly Stage<double[]> _blocks;
    private readonly ReplicationLayout _layout;
    private readonly int _replications;
    private readonly Batches _groups;

    public SummaryTree(string key, Stage<double[]> blocks, ReplicationLayout layout, int replications)
    {
        _blocks = blocks;
        _layout = layout;
        _replications = replications;
        _groups = new Batches(blocks.Count, BlocksPerGroup);

        // What depends on every block is named by the number of replications.
        Stage<double[]> means = new($"{key}/means-{replications}", _groups.Count, GroupMeans);
        Stage<double[]> merged = new($"{key}/merged-{replications}", 1, item =>
            RunningMean.Flatten(Merge(means, item))
        );
        Stage<double[]> excess = new($"{key}/excess-{replications}", _groups.Count, item => GroupExcess(item, merged));
        ScenarioSummary OfGroups(WorkItem item) =>
            ScenarioSummary.Of(Merge(merged, item), Merge(excess, item), layout, replications);

        bool isOneGroup = _groups.Count == 1;
        Summary = new($"{key}/summary", 1, isOneGroup ? OfOneGroup : OfGroups) { NameOf = _ => $"{replications}" };
        Stages = isOneGroup ? [Summary] : [means, merged, excess, Summary];
    }

    public Stage<ScenarioSummary> Summary { get; }

    public IReadOnlyList<Stage> Stages { get; }

    private static RunningMean[] Merge(Stage<double[]> parts, WorkItem item) =>
        RunningMean.Merge(parts.All(item.Earlier));

    private IEnumerable<double[]> GroupOf(WorkItem item)
    {
        int first = _groups.Start(item.Index);
        return item.Earlier.Read<double[]>(_blocks, first, _groups.End(item.Index) - first);
    }

    private double[] GroupMeans(WorkItem item) => RunningMean.Flatten(ScenarioSummary.MeansIn(GroupOf(item), _layout));

    private double[] GroupExcess(WorkItem item, Stage<double[]> means) =>
        RunningMean.Flatten(ScenarioSummary.ExcessIn(GroupOf(item), _layout, Merge(means, item)));

    private ScenarioSummary OfOneGroup(WorkItem item)
    {
        double[][] blocks = [.. GroupOf(item)];
        var means = ScenarioSummary.MeansIn(blocks, _layout);
        return ScenarioSummary.Of(means, ScenarioSummary.ExcessIn(blocks, _layout, means), _layout, _replications);
    }
}
