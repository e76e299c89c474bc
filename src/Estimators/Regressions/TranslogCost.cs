using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Regressions;

/// <summary>
/// Log cost as a quadratic in the outputs' logs. Each log counts from the middle of its range, which changes no fitted
/// value and keeps a log and its square from being collinear.
/// </summary>
/// <param name="cube">Its outputs are all positive.</param>
/// <param name="coefficients">The intercept, each log's, then each product's: 11, 21, 22, 31 and so on.</param>
internal sealed class TranslogCost(UnitCube cube, double[] coefficients) : CostInDataUnits(cube)
{
    /// <summary>
    /// A search along a ray may reach outputs with no logarithm. They count as this share of the least.
    /// </summary>
    private const double LeastShare = 1e-3;

    public static int Terms(int outputs) => 1 + outputs + outputs * (outputs + 1) / 2;

    /// <summary>The context's columns are fitted too, and left out of the coefficients.</summary>
    public static double[] Fit(UnitCube cube, double[][] outputs, double[] costs, double[][] context)
    {
        double[][] logs = [.. outputs.Select((column, q) => Array.ConvertAll(column, y => LogOf(cube, q, y)))];
        var products =
            from a in Enumerable.Range(0, logs.Length)
            from b in Enumerable.Range(0, a + 1)
            select logs[a].Zip(logs[b], (x, y) => x * y).ToArray();
        var (intercept, slopes) = LeastSquares.Fit(
            [.. logs, .. products, .. context],
            Array.ConvertAll(costs, Math.Log)
        );
        return [intercept, .. slopes[..^context.Length]];
    }

    protected override double Value(ReadOnlySpan<double> outputs, Span<double> marginal)
    {
        Span<double> logs = stackalloc double[outputs.Length];
        Span<double> elasticities = stackalloc double[outputs.Length];
        double logCost = coefficients[0];
        int next = 1 + outputs.Length;
        for (int a = 0; a < outputs.Length; a++)
        {
            logs[a] = LogOf(Cube, a, outputs[a]);
            logCost += coefficients[1 + a] * logs[a];
            elasticities[a] += coefficients[1 + a];
            for (int b = 0; b <= a; b++)
            {
                double coefficient = coefficients[next++];
                logCost += coefficient * logs[a] * logs[b];
                elasticities[a] += coefficient * logs[b];
                elasticities[b] += coefficient * logs[a];
            }
        }

        double cost = Math.Exp(logCost);
        for (int q = 0; q < marginal.Length; q++)
            marginal[q] = cost * elasticities[q] / outputs[q];
        return cost;
    }

    private static double LogOf(UnitCube cube, int output, double value)
    {
        double least = cube.Unscale(cube.ColumnOf(output), 0);
        double greatest = cube.Unscale(cube.ColumnOf(output), 1);
        return Math.Log(Math.Max(value, LeastShare * least) / Math.Sqrt(least * greatest));
    }
}
