using MathNet.Numerics.Distributions;
using Sddf.Estimators.Numerics;
using Sddf.Estimators.Statistics;
using Sddf.Estimators.Studies;

namespace Sddf.Benchmarks.Claims;

/// <summary>A synthetic convex cost function, and the way its outputs are spread.</summary>
/// <param name="Name">Describes it in a table.</param>
/// <param name="Outputs">How many there are.</param>
/// <param name="Skewed">Whether they are lognormal and share a size, or else uniform.</param>
/// <param name="Cost">The truth.</param>
internal sealed record KnownCost(string Name, int Outputs, bool Skewed, Func<double[], double> Cost)
{
    /// <summary>The anchor's forms were chosen on all but the last three.</summary>
    public static KnownCost[] All { get; } =
    [
        new("squares, 2 uniform outputs", 2, Skewed: false, y => 0.5 + SumOfSquares(y)),
        new("squares, 3 skewed", 3, Skewed: true, y => 0.2 + SumOfSquares(y)),
        new("congestion, 4 skewed", 4, Skewed: true, y => Congested(Vectors.Dot(y, [1, 0.5, 0.3, 0.2]))),
        new("a norm to the power 1.2, 3 skewed", 3, Skewed: true, y => 0.2 + Math.Pow(SumOfSquares(y), 0.6)),
        new("exponential, 1 uniform", 1, Skewed: false, y => Math.Exp(2.5 * y[0])),
        new("kinked, 2 skewed", 2, Skewed: true, Kinked),
        new("a smooth maximum, 3 uniform", 3, Skewed: false, y => Math.Log(y.Sum(output => Math.Exp(3 * output)))),
        new("one bottleneck, 3 skewed", 3, Skewed: true, y => 0.3 + y.Sum() + Math.Pow(Math.Max(0, y[0] - 0.7), 1.3)),
        new("the greatest of four planes, 3 skewed", 3, Skewed: true, GreatestPlane),
        new("a power for each output, 3 skewed", 3, Skewed: true, OwnPowers),
        new("a cubic norm, 2 skewed", 2, Skewed: true, y => 0.3 + Math.Pow(y.Sum(each => Math.Pow(each, 3)), 0.45)),
    ];

    /// <summary>
    /// Outputs are exact. Additive noise has this share of the median cost as its standard deviation.
    /// </summary>
    public Sample Draw(long replication, int rows, Noise noise, double level)
    {
        var random = new RandomStream(seed: 79, Purpose.Replication, replication);
        double[][] outputs = Data.Many(rows, _ => DrawOutputs(random));
        double[] truth = [.. outputs.Select(Cost)];
        double median = Quantiles.Median(truth);
        double Observed(double cost) =>
            noise switch
            {
                Noise.Additive => Normal.Sample(random, cost, level * median),
                Noise.Proportional => cost * LogNormal.Sample(random, 0, level),
            };
        double[][] columns = Data.Many(Outputs, q => Array.ConvertAll(outputs, row => row[q]));
        return Data.CostSample([Array.ConvertAll(truth, Observed), .. columns]);
    }

    /// <summary>The true figures at each point of a sample's grid, with the MPSS sought within its sizes.</summary>
    public Figures<double>[] OnGrid(Sample sample)
    {
        var function = new Truth(sample, Cost);
        return [.. new OutputGrid(sample, []).Read(function).Select(point => point.Figures())];
    }

    private static double SumOfSquares(double[] y) => Vectors.Dot(y, y);

    private static double Congested(double size) => 0.15 + size + size * size / 15;

    private static double Kinked(double[] y) => 0.3 + 0.3 * y.Sum() + 0.7 * y.Max() + Math.Max(0, y.Sum() - 3);

    private static double GreatestPlane(double[] y)
    {
        double[][] planes =
        [
            [0.5, 0.4, 0.2, 0.3],
            [0.1, 1, 0.3, 0.4],
            [-0.4, 0.7, 1.1, 0.5],
            [-2.5, 1.2, 0.9, 1.3],
        ];
        return planes.Max(plane => Vectors.Dot(plane, [1, .. y]));
    }

    private static double OwnPowers(double[] y) => 0.4 + Math.Pow(y[0], 1.25) + 0.4 * Math.Pow(y[1], 1.8) + 0.8 * y[2];

    private double[] DrawOutputs(Random random)
    {
        double size = Normal.Sample(random, -0.3, 0.8);
        return Data.Many(Outputs, _ => Skewed ? LogNormal.Sample(random, size, 0.4) : random.NextDouble());
    }

    private sealed class Truth(Sample sample, Func<double[], double> cost)
        : Model(sample, new FitOptions { Direction = Estimators.Direction.Input })
    {
        protected override double Evaluate(ReadOnlySpan<double> drivers, Span<double> slopes) =>
            Differences.Of(cost, Response!, drivers, slopes);
    }
}
