using System.Text.Json.Serialization;
using Sddf.Estimators.Statistics;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Simulations;

/// <summary>One direction's result for one reading.</summary>
/// <param name="Mse">Over the replications that did not fail.</param>
/// <param name="Excess">Its MSE less the best direction's, paired by replication.</param>
/// <param name="Failed">The replications whose fit failed or left a test point out of range.</param>
/// <param name="Best">Whether it has an MSE, and no direction a lower one.</param>
internal sealed record ScoredDirection(
    [property: JsonPropertyName("mse")] Estimate Mse,
    [property: JsonPropertyName("excess")] Estimate Excess,
    [property: JsonPropertyName("failed")] long Failed,
    [property: JsonPropertyName("best")] bool Best
);

/// <summary>One reading's result for each direction.</summary>
[JsonConverter(typeof(StoredAs<ScoredReading, ScoredDirection[]>))]
internal sealed record ScoredReading(ScoredDirection[] Directions) : IStoredAs<ScoredReading, ScoredDirection[]>
{
    public static ScoredReading FromStored(ScoredDirection[] form) => new(form);

    public ScoredDirection[] ToStored() => Directions;
}

/// <summary>What all of a scenario's replications come to.</summary>
/// <param name="Readings">Each reading's scores.</param>
/// <param name="Breaks">With groups, each direction's breaks, summed; otherwise empty.</param>
internal sealed record ScenarioSummary(
    [property: JsonPropertyName("cells")] ScoredReading[] Readings,
    [property: JsonPropertyName("breaks")] ShapeBreaks[] Breaks
)
{
    /// <summary>The first pass over some blocks: the mean of each value of a replication.</summary>
    public static RunningMean[] MeansIn(IEnumerable<double[]> blocks, ReplicationLayout layout) =>
        Means(blocks, layout.Width, layout.Width, baselines: null);

    /// <summary>The second: each MSE less that of its reading's best direction, by the means of all blocks.</summary>
    public static RunningMean[] ExcessIn(IEnumerable<double[]> blocks, ReplicationLayout layout, RunningMean[] means) =>
        Means(blocks, layout.Width, layout.Cells, BestCells(means, layout));

    public static ScenarioSummary Of(
        RunningMean[] means,
        RunningMean[] excess,
        ReplicationLayout layout,
        int replications
    )
    {
        int[] bestCells = BestCells(means, layout);

        ScoredDirection Score(int cell) =>
            new(
                Estimate.Of(means[cell]),
                Estimate.Of(excess[cell]),
                Failed: replications - means[cell].Count,
                Best: bestCells[cell] == cell && means[cell].Count > 0
            );

        ShapeBreaks Breaks(int direction) =>
            ShapeBreaks.FromStored([
                .. means[layout.Breaks(direction)].Select(each => Math.Round(each.Mean * each.Count)),
            ]);

        var readings = Enumerable.Range(0, layout.Cells).Select(Score).Chunk(layout.Directions);
        return new ScenarioSummary(
            [.. readings.Select(directions => new ScoredReading(directions))],
            layout.HasBreaks ? [.. Enumerable.Range(0, layout.Directions).Select(Breaks)] : []
        );
    }

    /// <summary>For each cell, the one of its reading that has the least mean.</summary>
    private static int[] BestCells(RunningMean[] means, ReplicationLayout layout)
    {
        var best = new int[layout.Cells];
        foreach (int[] cells in Enumerable.Range(0, layout.Cells).Chunk(layout.Directions))
        {
            int least = cells.MinBy(cell => means[cell].Count > 0 ? means[cell].Mean : double.MaxValue);
            foreach (int cell in cells)
                best[cell] = least;
        }
        return best;
    }

    /// <summary>The means of every replication's first values, each less its baseline if it has one.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static RunningMean[] Means(IEnumerable<double[]> blocks, int width, int count, int[]? baselines)
    {
        var means = new RunningMean[count];
        foreach (double[] block in blocks)
        {
            for (int start = 0; start < block.Length; start += width)
            {
                var replication = block.AsSpan(start, width);
                for (int at = 0; at < count; at++)
                {
                    double value = baselines is null ? replication[at] : replication[at] - replication[baselines[at]];
                    if (!double.IsNaN(value))
                        means[at].Add(value);
                }
            }
        }
        return means;
    }
}
