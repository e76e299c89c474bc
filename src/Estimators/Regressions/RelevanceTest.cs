using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Regressions;

/// <summary>
/// The kernel statistic for omitted variables of Lavergne, Maistre and Patilea (2015):
/// <c>Σ ûᵢûⱼKᵢⱼψᵢⱼ / √(2Σ (ûᵢûⱼKᵢⱼψᵢⱼ)²)</c> over i ≠ j. The û are leave-one-out residuals of a local constant
/// regression on the other outputs, with cross-validated bandwidths; K is a kernel in those outputs and ψ one in the
/// tested output. Three steps, none of which changes the null, keep smoothing bias from passing for relevance when
/// outputs are skewed and move together: cost's linear part is taken out first; outputs enter by rank; and ψ is
/// centred, on the part of the tested output that the others do not predict.
/// </summary>
internal static class RelevanceTest
{
    public static (double Statistic, double PValue) Run(
        double[][] outputs,
        double[] cost,
        int tested,
        int draws,
        Random random,
        CancellationToken cancellation
    )
    {
        int n = cost.Length;
        double[][] others = [.. outputs.Where((_, q) => q != tested)];
        double[][] ranks = Array.ConvertAll(others, Ranks);
        double[][] residuals = Residuals(ranks, Unexplained(others, cost), draws, random, cancellation);

        double[] own = Ranks(Unexplained(ranks, Ranks(outputs[tested])));
        var inOthers = new KernelRegression(ranks, cost, linear: false);
        var inTested = new KernelRegression([own], cost, linear: false);
        double[] widths = [.. ranks.Select(_ => 0.6 * Math.Pow(n, -1.0 / (4 + ranks.Length)))];
        double[] fixedWidth = [0.3];
        double[] means = Array.ConvertAll(own, value => TensorPrimitives.Sum(inTested.Kernel([value], fixedWidth)) / n);
        double[] weights = new double[n];
        double[][] squares = Array.ConvertAll(residuals, row => Array.ConvertAll(row, u => u * u));
        double[] sum = new double[draws + 1];
        double[] variance = new double[draws + 1];
        double grand = means.Average();
        for (int i = 0; i < n; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            TensorPrimitives.Subtract(inTested.Kernel([own[i]], fixedWidth), means, weights);
            TensorPrimitives.AddMultiply(weights, grand - means[i], inOthers.Kernel(Row(ranks, i), widths), weights);
            TensorPrimitives.MultiplyAdd<double>(WeightedSum(weights.AsSpan(0, i), residuals), residuals[i], sum, sum);
            TensorPrimitives.Multiply<double>(weights, weights, weights);
            TensorPrimitives.MultiplyAdd<double>(
                WeightedSum(weights.AsSpan(0, i), squares),
                squares[i],
                variance,
                variance
            );
        }
        double[] statistics = [.. sum.Select((value, b) => variance[b] > 1e-60 ? value / Math.Sqrt(variance[b]) : 0)];
        return (statistics[0], statistics.Count(value => value >= statistics[0]) / (draws + 1.0));
    }

    /// <summary>
    /// Column 0 holds the data's residuals and each other column those of one draw under the null, so one pass serves
    /// all.
    /// </summary>
    private static double[][] Residuals(
        double[][] regressors,
        double[] y,
        int draws,
        Random random,
        CancellationToken cancellation
    )
    {
        var regression = new KernelRegression(regressors, y, linear: false);
        double[] bandwidths = Bandwidths.Choose(regression, random, 2, cancellation).Bandwidths;
        double[] weights = new double[y.Length];
        double[][] samples =
        [
            .. y.Select(
                (value, i) =>
                {
                    double fitted = regression.Predict(Row(regressors, i), bandwidths);
                    double residual = value - regression.Predict(Row(regressors, i), bandwidths, i);
                    return (double[])
                        [
                            value,
                            .. Enumerable
                                .Range(0, draws)
                                .Select(_ => fitted + (random.Next(2) == 0 ? residual : -residual)),
                        ];
                }
            ),
        ];
        return
        [
            .. samples.Select(
                (row, i) =>
                {
                    cancellation.ThrowIfCancellationRequested();
                    regression.Kernel(Row(regressors, i), bandwidths).CopyTo(weights);
                    weights[i] = 0;
                    double[] rest = WeightedSum(weights, samples);
                    TensorPrimitives.MultiplyAdd(rest, -1 / weights.Sum(), row, rest.AsSpan());
                    return rest;
                }
            ),
        ];
    }

    private static double[] Ranks(double[] values) => Vectors.Scaled(values.Ranks(), 1.0 / values.Length);

    private static double[] Row(double[][] columns, int i) => Array.ConvertAll(columns, column => column[i]);

    // Rounded, so that a target which the columns explain in full leaves ties and not an order made of rounding errors.
    private static double[] Unexplained(double[][] columns, double[] target)
    {
        var (intercept, slopes) = columns.Length > 0 ? LeastSquares.Fit(columns, target) : (0, []);
        return
        [
            .. target.Select((value, i) => Math.Round(value - intercept - Vectors.Dot(slopes, Row(columns, i)), 12)),
        ];
    }

    private static double[] WeightedSum(ReadOnlySpan<double> weights, double[][] rows)
    {
        var sum = new double[rows[0].Length];
        for (int j = 0; j < weights.Length; j++)
            TensorPrimitives.MultiplyAdd(rows[j], weights[j], sum, sum.AsSpan());
        return sum;
    }
}
