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
/// <remarks>
/// A row of residuals holds the data's first and then that of each draw under the null, so one pass serves all.
/// </remarks>
internal static class RelevanceTest
{
    /// <summary>The test takes the square of the rows, so a study makes it on no more than these.</summary>
    public const int MostRows = 2000;

    /// <summary>
    /// Ranks have a standard deviation of about 0.3. ψ's width is one of those, and does not shrink with n.
    /// </summary>
    private const double TestedWidth = 0.3;

    /// <summary>K's width is two of them, times the usual rate.</summary>
    private const double OthersWidth = 0.6;

    /// <summary>
    /// A smaller variance means that the residuals are rounding errors, and there is nothing left to explain.
    /// </summary>
    private const double LeastVariance = 1e-60;

    /// <summary>Ranks are spread evenly, which leaves cross-validation few false minima.</summary>
    private const int BandwidthStarts = 2;

    /// <summary>
    /// A target that is explained in full then leaves ties, and not an order made of rounding errors.
    /// </summary>
    private const int DigitsKept = 12;

    /// <summary>Each row has a residual, its square and a drawn cost for every draw.</summary>
    public static long Bytes(int rows, int draws) => 3L * sizeof(double) * Math.Min(rows, MostRows) * draws;

    public static (double Statistic, double PValue) Run(
        double[][] outputs,
        double[] cost,
        int tested,
        int draws,
        RandomStream random,
        CancellationToken cancellation
    )
    {
        double[][] others = [.. outputs.Where((_, q) => q != tested)];
        double[][] ranks = Array.ConvertAll(others, Ranks);
        double[][] residuals = Residuals(ranks, Unexplained(others, cost), draws, random, cancellation);
        double[] own = Ranks(Unexplained(ranks, Ranks(outputs[tested])));

        double[] statistics = Statistics(ranks, own, residuals, cancellation);
        double observed = statistics[0];
        return (observed, statistics.Count(value => value >= observed) / (draws + 1.0));
    }

    /// <summary>
    /// The same test of log cost, in which every row counts alike. The smooth part that is taken out first is the log
    /// of an anchor in the other outputs, and then a line in their logs.
    /// </summary>
    public static (double Statistic, double PValue) RunInLogs(
        double[][] outputs,
        double[] cost,
        int tested,
        int draws,
        RandomStream random,
        CancellationToken cancellation
    )
    {
        double[][] others = [.. outputs.Where((_, q) => q != tested)];
        var anchor = new AnchorFit(others, cost, context: []).Run();
        double[] errors = [.. cost.Select((value, i) => Math.Log(value / anchor.Cost(Row(others, i), marginal: [])))];
        return Run(Array.ConvertAll(outputs, LikeLogs), errors, tested, draws, random, cancellation);
    }

    /// <summary>The same test of an input's part in log output, with a production function's anchor.</summary>
    public static (double Statistic, double PValue) RunInLogOutput(
        double[][] inputs,
        double[] output,
        int tested,
        int draws,
        RandomStream random,
        CancellationToken cancellation
    )
    {
        double[][] others = [.. inputs.Where((_, k) => k != tested)];
        var anchor = new CesFit(others, weights: null).Production(output, context: [], hasConstantReturns: false);
        double[] errors = [.. output.Select((value, i) => Math.Log(value / anchor.Value(Row(others, i))))];
        return Run(Array.ConvertAll(inputs, LikeLogs), errors, tested, draws, random, cancellation);
    }

    /// <summary>The inverse hyperbolic sine is a logarithm but for values near zero, which it takes too.</summary>
    private static double[] LikeLogs(double[] values)
    {
        double least = values.Select(Math.Abs).Where(value => value > 0).DefaultIfEmpty(1).Min();
        return Array.ConvertAll(values, value => Math.Asinh(value / least));
    }

    private static double[] Statistics(
        double[][] ranks,
        double[] own,
        double[][] residuals,
        CancellationToken cancellation
    )
    {
        int n = own.Length;
        var inOthers = new KernelRegression(ranks, own, linear: false);
        var inTested = new KernelRegression([own], own, linear: false);
        double[] widths = [.. ranks.Select(_ => OthersWidth * Math.Pow(n, -1.0 / (4 + ranks.Length)))];
        double[] testedWidth = [TestedWidth];
        double[] means = Array.ConvertAll(own, value =>
            TensorPrimitives.Sum(inTested.Kernel([value], testedWidth)) / n
        );
        double grandMean = means.Average();

        double[][] squares = Array.ConvertAll(residuals, row => Array.ConvertAll(row, u => u * u));
        double[] weights = new double[n];
        double[] sum = new double[residuals[0].Length];
        double[] variance = new double[sum.Length];
        for (int i = 0; i < n; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            TensorPrimitives.Subtract(inTested.Kernel([own[i]], testedWidth), means, weights);
            TensorPrimitives.AddMultiply(
                weights,
                grandMean - means[i],
                inOthers.Kernel(Row(ranks, i), widths),
                weights
            );
            var earlier = weights.AsSpan(0, i);
            TensorPrimitives.MultiplyAdd<double>(WeightedSum(earlier, residuals), residuals[i], sum, sum);
            TensorPrimitives.Multiply<double>(weights, weights, weights);
            TensorPrimitives.MultiplyAdd<double>(WeightedSum(earlier, squares), squares[i], variance, variance);
        }
        return [.. sum.Zip(variance, (value, spread) => spread > LeastVariance ? value / Math.Sqrt(spread) : 0)];
    }

    private static double[][] Residuals(
        double[][] regressors,
        double[] y,
        int draws,
        RandomStream random,
        CancellationToken cancellation
    )
    {
        var regression = new KernelRegression(regressors, y, linear: false);
        double[] bandwidths = Bandwidths.Choose(regression, random, BandwidthStarts, cancellation).Bandwidths;

        // The wild bootstrap: the fitted value, with the row's own residual added or taken off at random.
        var samples = new double[y.Length][];
        for (int i = 0; i < y.Length; i++)
        {
            double fitted = regression.Predict(Row(regressors, i), bandwidths);
            double residual = y[i] - regression.Predict(Row(regressors, i), bandwidths, leaveOut: i);
            samples[i] = new double[draws + 1];
            samples[i][0] = y[i];
            for (int draw = 1; draw <= draws; draw++)
                samples[i][draw] = fitted + (random.Next(2) == 0 ? residual : -residual);
        }

        var residuals = new double[y.Length][];
        double[] weights = new double[y.Length];
        for (int i = 0; i < y.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            regression.Kernel(Row(regressors, i), bandwidths).CopyTo(weights);
            weights[i] = 0;
            residuals[i] = WeightedSum(weights, samples);
            TensorPrimitives.MultiplyAdd(residuals[i], -1 / weights.Sum(), samples[i], residuals[i].AsSpan());
        }
        return residuals;
    }

    private static double[] Ranks(double[] values) => Vectors.Scaled(values.Ranks(), 1.0 / values.Length);

    private static double[] Row(double[][] columns, int i) => Array.ConvertAll(columns, column => column[i]);

    private static double[] Unexplained(double[][] columns, double[] target)
    {
        var (intercept, slopes) = columns.Length > 0 ? LeastSquares.Fit(columns, target) : (0, []);
        double Residual(int i) => target[i] - intercept - Vectors.Dot(slopes, Row(columns, i));
        return [.. target.Select((_, i) => Math.Round(Residual(i), DigitsKept))];
    }

    private static double[] WeightedSum(ReadOnlySpan<double> weights, double[][] rows)
    {
        var sum = new double[rows[0].Length];
        for (int j = 0; j < weights.Length; j++)
            TensorPrimitives.MultiplyAdd(rows[j], weights[j], sum, sum.AsSpan());
        return sum;
    }
}
