using System.Text.Json.Serialization;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Studies;

/// <summary>A cost function sampled for charts.</summary>
/// <param name="Across">Values of the grid's first chosen output, up to its 95th percentile.</param>
/// <param name="Up">The same for the second; empty with one output.</param>
/// <param name="Surface">Cost by [across][up], with the other outputs at their medians.</param>
/// <param name="Costs">Cost along the ray through the medians.</param>
/// <param name="Averages">Cost per t along that ray.</param>
internal sealed record CostShape(
    [property: JsonPropertyName("across")] double[] Across,
    [property: JsonPropertyName("up")] double[] Up,
    [property: JsonPropertyName("surface")] double[][] Surface,
    [property: JsonPropertyName("costs")] double[] Costs,
    [property: JsonPropertyName("averages")] double[] Averages
)
{
    private const int Steps = 30;

    public static CostShape Of(AveragedCost function, Sample sample, OutputGrid grid)
    {
        var ray = new ScaleRay(function, grid.Medians);
        double[] ladder = ray.Ladder;
        double[] costs = Array.ConvertAll(ladder, ray.Cost);
        double[] averages = [.. costs.Zip(ladder, (cost, t) => cost / t)];
        if (grid.Pair is not var (first, second))
            return new CostShape([], [], [], costs, averages);
        double[] Axis(int q)
        {
            double low = sample.Cube.Minimum[q + 1];
            double high = Quantiles.Of(sample.Columns[q + 1], 0.95);
            double span = high > low ? high - low : sample.Cube.Range[q + 1];
            return [.. Enumerable.Range(0, Steps + 1).Select(step => low + span * step / Steps)];
        }
        double[] across = Axis(first);
        double[] up = Axis(second);
        double Cost(double a, double b) =>
            function.Cost([
                .. grid.Medians.Select(
                    (median, q) =>
                        q == first ? a
                        : q == second ? b
                        : median
                ),
            ]);
        return new CostShape(
            across,
            up,
            Array.ConvertAll(across, a => Array.ConvertAll(up, b => Cost(a, b))),
            costs,
            averages
        );
    }
}
