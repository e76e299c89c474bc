using MathNet.Numerics.Distributions;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Tests;

/// <summary>Synthetic columns, the first <paramref name="Inputs"/> of them inputs, and how to fit them.</summary>
internal sealed record Problem(double[][] Columns, int Inputs, FitOptions Options, string Traits = "")
{
    public int Rows => Columns[0].Length;

    public Estimator Estimator { get; init; } = CnlsD.Estimator;

    public Sample Sample
    {
        get
        {
            Variable[] all = [.. Columns.Select((values, c) => new Variable($"v{c}", values))];
            return new Sample(all[..Inputs], all[Inputs..]);
        }
    }

    public static Direction Along(params double[] g) =>
        Direction.Of(g.Select((value, c) => KeyValuePair.Create($"v{c}", value)));

    public static T[] Many<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];

    /// <summary>A convex cost function with noise in cost.</summary>
    public static Problem Smooth(int seed, int n, int outputs, double noise = 0.1)
    {
        var random = new RandomStream(seed, Purpose.Replication);
        double[][] y = Many(outputs, _ => Many(n, _ => random.NextDouble()));
        double[] cost = Many(n, i => 1 + y.Sum(column => column[i] * column[i]) + Normal.Sample(random, 0, noise));
        return new Problem([cost, .. y], 1, new FitOptions());
    }

    public Fit Fit(FitOptions? options = null) => Estimator.Fit(Sample, options ?? Options, default);

    public double[] Row(int i) => [.. Columns.Select(column => column[i])];

    public Problem WithCosts(IEnumerable<double> costs) =>
        this with
        {
            Columns =
            [
                [.. costs],
                .. Columns[1..],
            ],
        };
}
