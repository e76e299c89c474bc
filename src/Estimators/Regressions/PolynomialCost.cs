using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Regressions;

/// <summary>Cost as a polynomial in each output, with no cross terms.</summary>
/// <param name="coefficients">The intercept, each output's slope, then each output's square's, and so on.</param>
internal sealed class PolynomialCost(double[] coefficients) : ICostFunction
{
    /// <summary>The context's columns are fitted too, and left out of the coefficients.</summary>
    public static double[] Fit(double[][] outputs, double[] cost, int degree, double[][] context)
    {
        double[][] columns =
        [
            .. Enumerable
                .Range(1, degree)
                .SelectMany(power => outputs.Select(column => Array.ConvertAll(column, y => Math.Pow(y, power)))),
        ];
        var (intercept, slopes) = LeastSquares.Fit([.. columns, .. context], cost);
        return [intercept, .. slopes[..columns.Length]];
    }

    public double Cost(ReadOnlySpan<double> outputs, Span<double> marginal = default)
    {
        int degree = (coefficients.Length - 1) / outputs.Length;
        double cost = coefficients[0];
        for (int q = 0; q < outputs.Length; q++)
        {
            double slope = 0;
            double term = 1;
            for (int power = 1; power <= degree; power++)
            {
                double coefficient = coefficients[1 + (power - 1) * outputs.Length + q];
                slope += power * coefficient * term;
                term *= outputs[q];
                cost += coefficient * term;
            }
            if (!marginal.IsEmpty)
                marginal[q] = slope;
        }
        return cost;
    }
}
