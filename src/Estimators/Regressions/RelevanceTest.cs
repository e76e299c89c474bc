using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace Sddf.Estimators.Regressions;

/// <summary>The test of whether one output matters for cost, given the others.</summary>
/// <param name="Output">The output.</param>
/// <param name="Statistic">The studentised statistic; large values speak for relevance.</param>
/// <param name="PValue">From the wild bootstrap.</param>
public sealed record Relevance(string Output, double Statistic, double PValue);

/// <summary>
/// The kernel statistic for omitted variables of Fan and Li (1996), <c>Σ ûᵢûⱼKᵢⱼ / √(2Σ ûᵢ²ûⱼ²Kᵢⱼ²)</c> over i ≠ j. The û
/// are leave-one-out residuals of a local constant regression on the other outputs, with cross-validated bandwidths, and K
/// is a kernel in all outputs. As in Lavergne, Maistre and Patilea (2015), K does not narrow in the tested output as n
/// grows. Outputs enter by their ranks, which leaves the null as it is and tames skew.
/// </summary>
internal static class RelevanceTest
{
    public static (double Statistic, double PValue) Run(double[][] outputs, double[] cost, int tested, int draws, Random random, CancellationToken cancellation)
    {
        int n = cost.Length;
        double[][] ranks = Array.ConvertAll(outputs, column => Vectors.Scaled(column.Ranks(), 1.0 / n));
        var restricted = new KernelRegression([.. ranks.Where((_, q) => q != tested)], cost, linear: false);
        double[] narrow = Bandwidths.Choose(restricted, random, 2, cancellation).Bandwidths;
        double[] Row(KernelRegression regression, int i) => Array.ConvertAll(regression.Regressors, column => column[i]);

        // Column 0 holds the data and each other column one draw under the null, so one pass serves them all.
        var samples = new double[n][];
        for (int i = 0; i < n; i++)
        {
            double fitted = restricted.Predict(Row(restricted, i), narrow), residual = cost[i] - restricted.Predict(Row(restricted, i), narrow, i);
            samples[i] = [cost[i], .. Enumerable.Range(0, draws).Select(_ => fitted + (random.Next(2) == 0 ? residual : -residual))];
        }
        var residuals = new double[n][];
        for (int i = 0; i < n; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            residuals[i] = Neighbours(restricted.Kernel(Row(restricted, i), narrow), i, samples, 1, out double mass);
            TensorPrimitives.MultiplyAdd(residuals[i], -1 / mass, samples[i], residuals[i].AsSpan());
        }

        var full = new KernelRegression(ranks, cost, linear: false);
        double[] widths = [.. narrow[..tested], ranks[tested].StandardDeviation() / 2 + 1e-9, .. narrow[tested..]];
        double[][] squares = Array.ConvertAll(residuals, row => Array.ConvertAll(row, u => u * u));
        double[] sum = new double[draws + 1], variance = new double[draws + 1];
        for (int i = 0; i < n; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var kernel = full.Kernel(Row(full, i), widths);
            TensorPrimitives.MultiplyAdd<double>(Neighbours(kernel, i, residuals, 1, out _), residuals[i], sum, sum);
            TensorPrimitives.MultiplyAdd<double>(Neighbours(kernel, i, squares, 2, out _), squares[i], variance, variance);
        }
        double[] statistics = [.. sum.Select((value, b) => variance[b] > 0 ? value / Math.Sqrt(2 * variance[b]) : 0)];
        return (statistics[0], statistics.Count(value => value >= statistics[0]) / (draws + 1.0));
    }

    /// <summary>The sum of the other rows, each times a power of its kernel weight.</summary>
    private static double[] Neighbours(ReadOnlySpan<double> kernel, int self, double[][] rows, int power, out double mass)
    {
        var sum = new double[rows[0].Length];
        double negligible = 1e-8 * Math.Max(self > 0 ? TensorPrimitives.Max(kernel[..self]) : 0, self + 1 < rows.Length ? TensorPrimitives.Max(kernel[(self + 1)..]) : 0);
        mass = 0;
        for (int j = 0; j < rows.Length; j++)
        {
            double weight = power == 1 ? kernel[j] : kernel[j] * kernel[j];
            if (j == self || kernel[j] < negligible)
                continue;
            mass += weight;
            TensorPrimitives.MultiplyAdd(rows[j], weight, sum, sum.AsSpan());
        }
        return sum;
    }
}
