using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MathNet.Numerics.Statistics;

namespace Sddf.Estimators.Regressions;

/// <summary>
/// Least-squares cross-validation, by BFGS in the log bandwidths from the rule of thumb and from random starts.
/// </summary>
internal static class Bandwidths
{
    /// <summary>
    /// A bandwidth stays within e⁸ of its regressor's spread. At the top the regressor is smoothed out.
    /// </summary>
    private const double Reach = 8;

    public static (double[] Bandwidths, double Error) Choose(
        KernelRegression regression,
        Random random,
        int starts,
        CancellationToken cancellation
    )
    {
        int d = regression.Regressors.Length;
        double[] spread = Array.ConvertAll(regression.Regressors, column => Math.Max(column.StandardDeviation(), 1e-6));
        (double[] Bandwidths, double Error) best = (spread, double.PositiveInfinity);
        Vector<double>? bestAt = null;
        var objective = ObjectiveFunction.Gradient(at =>
        {
            double[] bandwidths = [.. spread.Select((size, q) => size * Math.Exp(Reach * Math.Tanh(at[q] / Reach)))];
            double[] gradient = new double[d];
            double error = regression.CrossValidate(bandwidths, gradient, cancellation) + 1e-30;
            if (error < best.Error)
            {
                best = (bandwidths, error);
                bestAt = at.Clone();
            }
            return (
                Math.Log(error),
                Vector<double>.Build.Dense(d, q =>
                    gradient[q] / error / Math.Pow(Math.Cosh(Math.Min(300, Math.Abs(at[q]) / Reach)), 2)
                )
            );
        });
        void Search(Vector<double> from, double tolerance)
        {
            try
            {
                new BfgsMinimizer(tolerance, 1e-4, tolerance / 100, 50).FindMinimum(objective, from);
            }
            catch (OptimizationException)
            {
                // A search that stalls has still left its best point in `best`.
            }
        }

        // A rough search tells the valleys apart, and only the deepest is followed to its floor.
        double thumb = Math.Log(1.06) - Math.Log(regression.Count) / (4 + d);
        for (int start = 0; start < starts && d > 0; start++)
        {
            Search(Vector<double>.Build.Dense(d, _ => start == 0 ? thumb
                    : start == 1 ? 1.5
                    : 4 * random.NextDouble() - 1.5), 1e-3);
        }
        if (bestAt is not null)
            Search(bestAt, 1e-4);
        return best;
    }
}
