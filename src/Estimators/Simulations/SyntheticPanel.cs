using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Simulations;

internal sealed record SyntheticHospital(int Year, double Cost, double[] Outputs)
{
    /// <summary>The same in each year that it is open.</summary>
    public int Number { get; init; }

    /// <summary>The score that its outputs go by.</summary>
    public double Size { get; init; }
}

/// <summary>
/// A synthetic panel of hospitals. Each output has about the quartiles and mean that Layer, Johnson, Sickles and
/// Ferrier report for 2007 to 2009, and cost comes from <see cref="TrueCost"/>. Every column is then observed with
/// noise.
/// </summary>
internal static class SyntheticPanel
{
    /// <summary>The standard normal's upper quartile.</summary>
    private const double Quartile = 0.6744897501960817;

    /// <summary>An output's own part beside the hospital's size. Outputs' scores then correlate at 0.86.</summary>
    private const double OwnPart = 0.4;

    /// <summary>
    /// Above the upper quartile values grow as this power, which is a lighter tail than a lognormal's.
    /// </summary>
    private const double TailPower = 2.5;

    private const double CostNoise = 0.15;
    private const double OutputNoise = 0.1;
    private const double FixedCost = 13e6;
    private const int OneNewIn = 100;

    /// <summary>The variable cost at which congestion would double it.</summary>
    private const double Congestion = 2.5e9;

    private static readonly double[] ProcedurePrices = [40_000, 14_500, 2_500, 6_000];

    private static readonly PanelYear[] Years =
    [
        new(
            2007,
            Hospitals: 523,
            PriceLevel: 1.00,
            [new(9, 73, 207, 162), new(277, 1688, 5443, 4083), new(108, 938, 4082, 3499), new(512, 3108, 9628, 7299)]
        ),
        new(
            2008,
            Hospitals: 511,
            PriceLevel: 1.06,
            [new(10, 76, 246, 175), new(325, 1809, 5984, 4433), new(120, 1013, 4569, 3688), new(545, 3350, 10781, 7657)]
        ),
        new(
            2009,
            Hospitals: 458,
            PriceLevel: 1.13,
            [new(12, 69, 230, 161), new(420, 1737, 6402, 4471), new(148, 1136, 4694, 3615), new(713, 3458, 10989, 7905)]
        ),
    ];

    public static string[] Outputs =>
        ["major_diagnostic", "major_therapeutic", "minor_diagnostic", "minor_therapeutic"];

    /// <summary>
    /// At 2007 prices: a fixed cost, a price for each procedure, and congestion that grows with their total.
    /// </summary>
    public static double TrueCost(ReadOnlySpan<double> outputs)
    {
        double variable = Vectors.Dot(ProcedurePrices, outputs);
        return FixedCost + variable + variable * variable / Congestion;
    }

    /// <summary>
    /// A hospital is the one that had its rank by size in the first year, unless it is new. Later years have fewer, so
    /// some close, and some skip a year.
    /// </summary>
    public static IEnumerable<SyntheticHospital> Generate()
    {
        SyntheticHospital[] all = [.. Years.SelectMany(Hospitals).Select((each, at) => each with { Number = at + 1 })];
        int[][] bySize =
        [
            .. Enumerable
                .Range(0, all.Length)
                .GroupBy(at => all[at].Year, (_, rows) => rows.OrderBy(at => all[at].Size).ToArray()),
        ];
        foreach (int[] year in bySize.Skip(1))
        {
            foreach (var (rank, at) in year.Index().Where(each => each.Index % OneNewIn > 0))
                all[at] = all[at] with { Number = all[bySize[0][rank * bySize[0].Length / year.Length]].Number };
        }
        return all;
    }

    private static IEnumerable<SyntheticHospital> Hospitals(PanelYear year)
    {
        var random = new RandomStream(seed: 1, Purpose.Panel, year.Year);
        double[] Normals() => [.. Enumerable.Range(0, year.Hospitals).Select(_ => Normal.Sample(random, 0, 1))];
        double Observed(double value, double noise) =>
            Math.Round(value * Math.Exp(Normal.Sample(random, -noise * noise / 2, noise)));

        double[] sizes = Normals();
        double[] Scores() => [.. sizes.Zip(Normals(), (size, own) => size + OwnPart * own)];
        double[][] columns = Array.ConvertAll(year.Outputs, output => output.ValuesFor(Scores()));
        for (int row = 0; row < year.Hospitals; row++)
        {
            double[] truth = Array.ConvertAll(columns, column => column[row]);
            double cost = Observed(year.PriceLevel * TrueCost(truth), CostNoise);
            double[] outputs = Array.ConvertAll(truth, output => Observed(output, OutputNoise));
            yield return new SyntheticHospital(year.Year, cost, outputs) { Size = sizes[row] };
        }
    }

    private sealed record PanelYear(int Year, int Hospitals, double PriceLevel, OutputSummary[] Outputs);

    private sealed record OutputSummary(double Q25, double Median, double Q75, double Mean)
    {
        /// <summary>Values in the order of the scores, with the tail that gives the mean.</summary>
        public double[] ValuesFor(double[] scores)
        {
            double InQuartiles(double rank) => Normal.InvCDF(0, 1, (rank - 0.5) / scores.Length) / Quartile;
            double[] places = Array.ConvertAll(scores.Ranks(), InQuartiles);
            double[] ValuesWith(double tail) => Array.ConvertAll(places, place => ValueAt(place, tail));
            return ValuesWith(Brent.FindRoot(tail => ValuesWith(tail).Average() / Mean - 1, 0, 3));
        }

        /// <summary>Log-linear between the quartiles, which lie at the places −1, 0 and 1.</summary>
        private double ValueAt(double place, double tail) =>
            place switch
            {
                > 1 => Q75 * Math.Pow(1 + tail * (place - 1), TailPower),
                > 0 => Median * Math.Pow(Q75 / Median, place),
                _ => Median * Math.Pow(Median / Q25, place),
            };
    }
}
