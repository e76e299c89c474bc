using MathNet.Numerics.Distributions;
using Sddf.Estimators.Statistics;
using Sddf.Estimators.Studies;

namespace Sddf.Benchmarks.Claims;

/// <summary>Synthetic samples whose cost is 0.5 + Σy², so the best scale on any ray costs 1.</summary>
/// <param name="Outputs">How many there are.</param>
/// <param name="Skewed">Whether they are skewed, or else uniform.</param>
/// <param name="Noise">The noise's direction in the data's units; null for noise in every column apart.</param>
/// <param name="NoiseSize">Its standard deviation.</param>
internal sealed record CurvedCost(int Outputs, bool Skewed, double[]? Noise, double NoiseSize)
{
    public static double[] InCostAlone(int outputs) => [1, .. new double[outputs]];

    public static Figures<double> TruthAt(double[] outputs) =>
        new(0.5 + outputs.Sum(y => y * y), [.. outputs.Select(y => 2 * y)], Mpss: 1);

    public Sample Draw(long replication, int rows)
    {
        var random = new RandomStream(seed: 77, Purpose.Replication, replication);
        double[][] points = Data.Many(rows, _ => DrawRow(random));
        return Data.CostSample(Data.Many(Outputs + 1, c => Array.ConvertAll(points, point => point[c])));
    }

    private double[] DrawRow(Random random)
    {
        double[] outputs = Data.Many(Outputs, _ => Skewed ? 1.5 * Beta.Sample(random, 1, 3) : random.NextDouble());
        double[] row = [TruthAt(outputs).Cost, .. outputs];
        double length = Normal.Sample(random, 0, NoiseSize);
        for (int c = 0; c < row.Length; c++)
        {
            int sign = c == UnitCube.CostColumn ? 1 : -1;
            row[c] += Noise is null ? Normal.Sample(random, 0, NoiseSize) : sign * length * Noise[c];
        }
        return row;
    }
}
