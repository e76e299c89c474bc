using System.Numerics.Tensors;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Regressions;

/// <summary>
/// Fits cost by a sum of terms, none with a negative coefficient, for the least squared log error. The context's part
/// is projected out of the errors.
/// </summary>
/// <param name="costs">All positive.</param>
/// <param name="context">Independent columns.</param>
/// <param name="precisions">What each row's log error is multiplied by.</param>
internal sealed class LogErrorSum(double[] costs, double[][] context, double[] precisions)
{
    private readonly ContextProjection _projection = new(context, precisions);

    /// <param name="terms">Columns with no negative entry. Their sum is positive throughout.</param>
    public (double[] Coefficients, double Loss) Fit(double[][] terms)
    {
        double[] Fitted(double[] coefficients)
        {
            var fitted = new double[costs.Length];
            foreach (var (term, coefficient) in terms.Zip(coefficients))
                Vectors.AddScaled(fitted, coefficient, term);
            return fitted;
        }
        double[][] Slopes(double[] coefficients)
        {
            double[] fitted = Fitted(coefficients);
            return Array.ConvertAll(terms, term => _projection.Of(Ratios(term, fitted)));
        }

        // At the start, each term accounts for an equal share of the mean cost.
        double share = costs.Average() / terms.Length;
        double[] start = [.. terms.Select(term => term.Average() is > 0 and var mean ? share / mean : 0)];
        return new NonNegativeGaussNewton(coefficients => ErrorsOf(Fitted(coefficients)), Slopes).Minimise(start);
    }

    public double LossOf(double[] fitted)
    {
        double[] errors = ErrorsOf(fitted);
        return Vectors.Dot(errors, errors);
    }

    private static double[] Ratios(double[] values, double[] fitted)
    {
        var ratios = new double[values.Length];
        TensorPrimitives.Divide<double>(values, fitted, ratios);
        return ratios;
    }

    private double[] ErrorsOf(double[] fitted) => _projection.Of(Array.ConvertAll(Ratios(costs, fitted), Math.Log));
}
