using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Simulations;

/// <summary>
/// A synthetic panel of hospitals. Each output has about the quartiles and mean that Layer, Johnson, Sickles and
/// Ferrier report for 2007 to 2009, and cost comes from <see cref="TrueCost"/>. Every column is then observed with
/// noise.
/// </summary>
internal static class SyntheticPanel
{
    private const double Quartile = 0.6744897501960817;

    public static string[] Outputs =>
        ["major_diagnostic", "major_therapeutic", "minor_diagnostic", "minor_therapeutic"];

    /// <summary>Each year's hospitals, its price level, and each output's three quartiles and mean.</summary>
    private static (int Year, int Count, double Prices, double[][] Outputs)[] Years =>
        [
            (
                2007,
                523,
                1.00,
                [
                    [9, 73, 207, 162],
                    [277, 1688, 5443, 4083],
                    [108, 938, 4082, 3499],
                    [512, 3108, 9628, 7299],
                ]
            ),
            (
                2008,
                511,
                1.06,
                [
                    [10, 76, 246, 175],
                    [325, 1809, 5984, 4433],
                    [120, 1013, 4569, 3688],
                    [545, 3350, 10781, 7657],
                ]
            ),
            (
                2009,
                458,
                1.13,
                [
                    [12, 69, 230, 161],
                    [420, 1737, 6402, 4471],
                    [148, 1136, 4694, 3615],
                    [713, 3458, 10989, 7905],
                ]
            ),
        ];

    /// <summary>
    /// At 2007 prices: a fixed cost, a price for each procedure, and congestion that grows with their total.
    /// </summary>
    public static double TrueCost(ReadOnlySpan<double> outputs)
    {
        double variable = Vectors.Dot([40_000, 14_500, 2_500, 6_000], outputs);
        return 13e6 + variable + variable * variable / 2.5e9;
    }

    /// <summary>Rows of year, cost and outputs.</summary>
    public static IEnumerable<(int Year, double Cost, double[] Outputs)> Generate() =>
        Years.SelectMany(year =>
        {
            var random = new RandomStream(1, Purpose.Panel, year.Year);
            double[] Normals() => [.. Enumerable.Range(0, year.Count).Select(_ => Normal.Sample(random, 0, 1))];
            double[] size = Normals();
            double[][] outputs = Array.ConvertAll(year.Outputs, shape =>
                Shaped([.. size.Zip(Normals(), (common, own) => common + 0.4 * own)], shape)
            );
            double Observed(double value, double noise) =>
                Math.Round(value * Math.Exp(Normal.Sample(random, -noise * noise / 2, noise)));
            return Enumerable
                .Range(0, year.Count)
                .Select(row => Array.ConvertAll(outputs, column => column[row]))
                .Select(truth =>
                    (
                        year.Year,
                        Observed(year.Prices * TrueCost(truth), 0.15),
                        Array.ConvertAll(truth, y => Observed(y, 0.1))
                    )
                )
                .ToArray();
        });

    /// <summary>
    /// Values in the order of the scores, log-linear in the normal score between quartiles, with the tail that gives
    /// the mean.
    /// </summary>
    private static double[] Shaped(double[] scores, double[] shape)
    {
        double[] z = Array.ConvertAll(scores.Ranks(), rank =>
            Normal.InvCDF(0, 1, (rank - 0.5) / scores.Length) / Quartile
        );
        double[] With(double tail) =>
            Array.ConvertAll(z, t =>
                t > 1
                    ? shape[2] * Math.Pow(1 + tail * (t - 1), 2.5)
                    : shape[1] * Math.Pow(t > 0 ? shape[2] / shape[1] : shape[1] / shape[0], t)
            );
        return With(Brent.FindRoot(tail => With(tail).Average() / shape[3] - 1, 0, 3));
    }
}
