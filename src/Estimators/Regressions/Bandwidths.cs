using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MathNet.Numerics.Statistics;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Regressions;

/// <summary>
/// Least-squares cross-validation, by BFGS from the rule of thumb and from random starts. The search runs in the
/// logarithm of each bandwidth over its regressor's spread.
/// </summary>
internal sealed class Bandwidths
{
    /// <summary>
    /// A search takes the square of the rows. With more, it is made on a subsample, and its bandwidths are narrowed at
    /// the rate at which the best ones narrow.
    /// </summary>
    private const int MostRows = 1000;

    /// <summary>
    /// A bandwidth stays within e⁸ of its regressor's spread. At the top the regressor is smoothed out.
    /// </summary>
    private const double Reach = 8;

    /// <summary>A regressor may be constant in a fold, and a bandwidth may not be zero.</summary>
    private const double LeastSpread = 1e-6;

    /// <summary>An exact fit has no error, and its logarithm is wanted.</summary>
    private const double LeastError = 1e-30;

    /// <summary>Beyond this the square of a hyperbolic cosine overflows.</summary>
    private const double MostStretch = 300;

    /// <summary>The second start is this wide, which is nearly the global fit.</summary>
    private const double WideStart = 1.5;

    /// <summary>Random starts lie between a fifth of the spread and twelve times it.</summary>
    private const double LowestStart = -1.5;
    private const double RangeOfStarts = 4;

    /// <summary>A rough search tells the valleys apart, and only the deepest is followed to its floor.</summary>
    private const double RoughTolerance = 1e-3;
    private const double FineTolerance = 1e-4;

    /// <summary>A search that has not ended by then is creeping along a flat floor.</summary>
    private const int MostIterations = 50;

    private readonly KernelRegression _regression;
    private readonly CancellationToken _cancellation;
    private readonly double[] _spread;
    private (double[] Bandwidths, double Error) _best;
    private Vector<double>? _bestAt;

    private Bandwidths(KernelRegression regression, CancellationToken cancellation)
    {
        _regression = regression;
        _cancellation = cancellation;
        _spread = Array.ConvertAll(regression.Regressors, column => Math.Max(column.StandardDeviation(), LeastSpread));
        _best = (_spread, double.PositiveInfinity);
    }

    public static (double[] Bandwidths, double Error) Choose(
        KernelRegression regression,
        RandomStream random,
        int starts,
        CancellationToken cancellation
    )
    {
        if (regression.Count > MostRows)
        {
            var (bandwidths, error) = Choose(
                regression.Among(random.Subsample(regression.Count, MostRows)),
                random,
                starts,
                cancellation
            );
            double narrowing = Math.Pow((double)MostRows / regression.Count, 1.0 / (4 + bandwidths.Length));
            return (Vectors.Scaled(bandwidths, narrowing), error);
        }

        var search = new Bandwidths(regression, cancellation);
        for (int start = 0; start < starts && regression.Regressors.Length > 0; start++)
            search.Descend(search.Start(start, random), RoughTolerance);
        if (search._bestAt is { } deepest)
            search.Descend(deepest, FineTolerance);
        return search._best;
    }

    private Vector<double> Start(int index, Random random)
    {
        // Silverman's rule of thumb is 1.06·n^(−1/(4 + d)) spreads.
        double thumb = Math.Log(1.06) - Math.Log(_regression.Count) / (4 + _spread.Length);
        return Vector<double>.Build.Dense(_spread.Length, _ => index switch
            {
                0 => thumb,
                1 => WideStart,
                _ => LowestStart + RangeOfStarts * random.NextDouble(),
            });
    }

    private void Descend(Vector<double> from, double tolerance)
    {
        var minimizer = new BfgsMinimizer(
            gradientTolerance: tolerance,
            parameterTolerance: FineTolerance,
            functionProgressTolerance: tolerance / 100,
            MostIterations
        );
        try
        {
            minimizer.FindMinimum(ObjectiveFunction.Gradient(LogError), from);
        }
        catch (OptimizationException)
        {
            // A search that stalls has still left its best point behind.
        }
    }

    private (double Value, Vector<double> Gradient) LogError(Vector<double> at)
    {
        double[] bandwidths = [.. _spread.Select((size, q) => size * Math.Exp(Reach * Math.Tanh(at[q] / Reach)))];
        double[] gradient = new double[bandwidths.Length];
        double error = _regression.CrossValidate(bandwidths, gradient, _cancellation) + LeastError;
        if (error < _best.Error)
        {
            _best = (bandwidths, error);
            _bestAt = at.Clone();
        }

        double Stretch(int q) => Math.Pow(Math.Cosh(Math.Min(MostStretch, Math.Abs(at[q]) / Reach)), 2);
        return (Math.Log(error), Vector<double>.Build.Dense(gradient.Length, q => gradient[q] / error / Stretch(q)));
    }
}
