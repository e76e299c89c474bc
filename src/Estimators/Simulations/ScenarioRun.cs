using System.Text.Json.Serialization;
using Sddf.Estimators.Losses;
using Sddf.Estimators.Solver;
using Sddf.Estimators.Statistics;
using Sddf.Estimators.Work;

namespace Sddf.Estimators.Simulations;

/// <summary>One direction's result for one reading.</summary>
/// <param name="Mse">Over the replications that did not fail.</param>
/// <param name="Excess">Its MSE less the best direction's, paired by replication.</param>
/// <param name="Failed">The replications whose fit failed or left a test point out of range.</param>
/// <param name="Best">Whether no direction has a lower MSE.</param>
internal sealed record ScoredDirection(
    [property: JsonPropertyName("mse")] Estimate Mse,
    [property: JsonPropertyName("excess")] Estimate Excess,
    [property: JsonPropertyName("failed")] long Failed,
    [property: JsonPropertyName("best")] bool Best
);

/// <summary>Cells by [reading][direction], and with groups each direction's summed <see cref="ShapeBreaks"/>.</summary>
internal sealed record ScenarioSummary(
    [property: JsonPropertyName("cells")] ScoredDirection[][] Cells,
    [property: JsonPropertyName("breaks")] double[][] Breaks
);

/// <summary>
/// A scenario's replications in blocks, and their summary, which holds one block in memory at a time.
/// </summary>
internal sealed class ScenarioRun
{
    private readonly long _seed;
    private readonly int _replications;
    private readonly int _blockSize;

    public ScenarioRun(
        string key,
        string title,
        Scenario scenario,
        int observations,
        int testPoints,
        long seed,
        int replications,
        int? blockSize = null
    )
    {
        scenario.Check();
        Scenario = scenario;
        _seed = seed;
        _replications = replications;
        Seconds = RoughSeconds(scenario, observations, testPoints);
        _blockSize = blockSize ?? (int)Math.Clamp(0.5 / Seconds, 1, Math.Max(1, 100_000 / scenario.Width));
        Blocks = new($"{key}/block", (replications + _blockSize - 1) / _blockSize, RunBlock)
        {
            NameOf = block => $"{block * _blockSize}-{EndOf(block)}",
            IsReplications = true,
            Bytes = FitMemory.Bytes(
                new ProblemOutline(observations, scenario.Dimension, SquaredLoss.Instance)
                {
                    HasGroups = scenario.GroupDirections.Length > 0,
                }
            ),
        };
        Summary = new($"{key}/summary", 1, (_, earlier, cancellation) => Summarise(earlier, cancellation))
        {
            NameOf = _ => $"{replications}",
        };
        Experiment = new Experiment(title, [Blocks, Summary]);
    }

    public Scenario Scenario { get; }

    /// <summary>About how long one replication takes on one core, from the job alone.</summary>
    public double Seconds { get; }

    public Stage<double[]> Blocks { get; }

    public Stage<ScenarioSummary> Summary { get; }

    public Experiment Experiment { get; }

    public IEnumerable<double[]> Replications(IResults results) =>
        Blocks.All(results).SelectMany(block => block.Chunk(Scenario.Width));

    private static double RoughSeconds(Scenario scenario, int n, int testPoints) =>
        scenario
            .Readings.GroupBy(reading => reading.Estimator)
            .Sum(readings =>
                scenario.Directions.Sum(direction =>
                {
                    double general = 0.5e-3 * scenario.Dimension * Math.Pow(n / 100.0, 2);
                    double exact = 0.25e-6 * n;
                    double fit =
                        readings.Key == LinearDdf.Estimator ? exact
                        : direction.Kind == BearingKind.OneTechnology ? 40 * exact
                        : scenario.Dimension == 2 && direction.Kind != BearingKind.Groups ? exact
                        : general;
                    return fit + readings.Count() * testPoints * (scenario.Dimension == 2 ? 3e-8 : 5e-8 * n);
                })
            );

    private int EndOf(int block) => (int)Math.Min(_replications, (block + 1L) * _blockSize);

    private double[] RunBlock(int block, IResults earlier, CancellationToken cancellation)
    {
        int start = block * _blockSize;
        int width = Scenario.Width;
        double[] values = new double[(EndOf(block) - start) * width];
        double[] known = earlier.Leftovers(Blocks, $"{start}-").MaxBy(other => other.Length) ?? [];
        int reused = Math.Min(known.Length, values.Length);
        Array.Copy(known, values, reused);
        for (int at = reused; at < values.Length; at += width)
        {
            cancellation.ThrowIfCancellationRequested();
            Scenario.Replicate(_seed, start + at / width, values.AsSpan(at, width), cancellation);
        }
        return values;
    }

    private ScenarioSummary Summarise(IResults results, CancellationToken cancellation)
    {
        int directions = Scenario.Directions.Length;
        int cells = directions * Scenario.Readings.Length;
        var means = Gather(results, Scenario.Width, null, cancellation);
        int[] best =
        [
            .. Enumerable
                .Range(0, cells)
                .Chunk(directions)
                .SelectMany(row =>
                    Enumerable.Repeat(
                        row.MinBy(at => means[at].Count > 0 ? means[at].Mean : double.MaxValue),
                        directions
                    )
                ),
        ];
        var excess = Gather(results, cells, best, cancellation);
        return new ScenarioSummary(
            [
                .. Enumerable
                    .Range(0, cells)
                    .Select(at => new ScoredDirection(
                        Estimate.Of(means[at]),
                        Estimate.Of(excess[at]),
                        _replications - means[at].Count,
                        best[at] == at
                    ))
                    .Chunk(directions),
            ],
            [.. means[cells..].Select(count => Math.Round(count.Mean * count.Count)).Chunk(ShapeBreaks.Width)]
        );
    }

    /// <summary>
    /// The first values of every replication, each less the one that <paramref name="baseline"/> names for it.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private RunningMean[] Gather(IResults results, int count, int[]? baseline, CancellationToken cancellation)
    {
        var all = new RunningMean[count];
        foreach (double[] block in Blocks.All(results))
        {
            cancellation.ThrowIfCancellationRequested();
            for (int start = 0, width = Scenario.Width; start < block.Length; start += width)
            {
                for (int at = 0; at < count; at++)
                {
                    if (
                        block[start + at] - (baseline is null ? 0 : block[start + baseline[at]]) is var value
                        && !double.IsNaN(value)
                    )
                    {
                        all[at].Add(value);
                    }
                }
            }
        }
        return all;
    }
}
