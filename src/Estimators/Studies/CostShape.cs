using System.Text.Json.Serialization;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Studies;

/// <summary>A cost function sampled for charts.</summary>
/// <param name="Across">Values of the grid's first chosen output.</param>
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
    /// <summary>A step is then about ten pixels of a chart.</summary>
    private const int Steps = 30;

    /// <summary>The largest producers would squeeze all others into a corner.</summary>
    private const double ShareShown = 0.95;

    public static CostShape Of(Model function, Sample sample, OutputGrid grid)
    {
        var ray = new ScaleRay(function, grid.Medians);
        double[] ladder = ray.Ladder();
        double[] costs = Array.ConvertAll(ladder, ray.Value);
        double[] averages = [.. costs.Zip(ladder, (cost, t) => cost / t)];
        if (grid.Pair is not { } pair)
            return new CostShape([], [], [], costs, averages);

        double CostAt(double first, double second)
        {
            double[] outputs = [.. grid.Medians];
            outputs[pair.First] = first;
            outputs[pair.Second] = second;
            return function.Value(function.Response!, outputs);
        }

        double[] across = Axis(sample.Drivers[pair.First]);
        double[] up = Axis(sample.Drivers[pair.Second]);
        var surface = Array.ConvertAll(across, first => Array.ConvertAll(up, second => CostAt(first, second)));
        return new CostShape(across, up, surface, costs, averages);
    }

    private static double[] Axis(double[] output)
    {
        double low = output.Min();
        double high = Quantiles.Of(output, ShareShown);
        double span = (high > low ? high : output.Max()) - low;
        return [.. Enumerable.Range(0, Steps + 1).Select(step => low + span * step / Steps)];
    }
}
