using Sddf.Estimators.Losses;
using Sddf.Estimators.Solver.Problems;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Simulations;

/// <summary>One MSE of one replication, which is counted from 1.</summary>
internal readonly record struct ReplicationMse(
    int Replication,
    Reading Reading,
    SimulatedDirection Direction,
    double Mse
);

/// <summary>A scenario's replications in blocks, and their summary.</summary>
internal sealed class ScenarioRun
{
    /// <summary>Long beside the storing of its result, and short enough to lose to a crash.</summary>
    private const double SecondsPerBlock = 0.5;

    /// <summary>Keeps a stored block near a megabyte.</summary>
    private const int MostValuesPerBlock = 100_000;

    private readonly long _seed;
    private readonly Batches _batches;
    private readonly Stage<double[]> _blocks;
    private readonly SummaryTree _tree;

    public ScenarioRun(string key, Scenario scenario, long seed, int replications, int? blockSize = null)
    {
        scenario.Check();
        Scenario = scenario;
        Seconds = ReplicationTime.Seconds(scenario);
        _seed = seed;
        _batches = new Batches(replications, blockSize ?? UsualBlockSize());

        var outline = new ProblemOutline(scenario.Observations, scenario.Dimension, SquaredLoss.Instance)
        {
            HasGroups = scenario.HasGroups,
        };
        _blocks = new($"{key}/block", _batches.Count, RunBlock)
        {
            NameOf = block => $"{_batches.Start(block)}-{_batches.End(block)}",
            IsReplications = true,
            Bytes = FitMemory.Bytes(outline),
        };
        _tree = new SummaryTree(key, _blocks, scenario.Layout, replications);
    }

    public Scenario Scenario { get; }

    /// <summary>About how long one replication takes on one core.</summary>
    public double Seconds { get; }

    public Stage<ScenarioSummary> Summary => _tree.Summary;

    public IReadOnlyList<Stage> Stages => [_blocks, .. _tree.Stages];

    /// <summary>Every MSE, read as it is asked for.</summary>
    public IEnumerable<ReplicationMse> Replications(IResults results)
    {
        var layout = Scenario.Layout;
        var replications = _blocks.All(results).SelectMany(block => block.Chunk(layout.Width));
        foreach (var (index, values) in replications.Index())
        {
            foreach (var (r, reading) in Scenario.Readings.Index())
            {
                foreach (var (d, direction) in Scenario.Directions.Index())
                    yield return new ReplicationMse(index + 1, reading, direction, values[layout.Cell(r, d)]);
            }
        }
    }

    private int UsualBlockSize()
    {
        int most = Math.Max(1, MostValuesPerBlock / Scenario.Layout.Width);
        return (int)Math.Clamp(SecondsPerBlock / Seconds, 1, most);
    }

    /// <summary>
    /// A run of another length may have left this block's first replications, which are not done again.
    /// </summary>
    private double[] RunBlock(WorkItem item)
    {
        int first = _batches.Start(item.Index);
        int width = Scenario.Layout.Width;
        var values = new double[(_batches.End(item.Index) - first) * width];
        double[] known = _blocks.Leftovers(item.Earlier, $"{first}-").MaxBy(block => block.Length) ?? [];
        int reused = Math.Min(known.Length, values.Length);
        Array.Copy(known, values, reused);
        for (int at = reused; at < values.Length; at += width)
        {
            item.Cancellation.ThrowIfCancellationRequested();
            var replication = new Replication(Scenario, Scenario.DrawOf(_seed, first + at / width));
            replication.Score(values.AsSpan(at, width), item.Cancellation);
        }
        return values;
    }
}
