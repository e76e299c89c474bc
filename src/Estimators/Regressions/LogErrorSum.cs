using System.Numerics.Tensors;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Regressions;

/// <summary>
/// Fits cost by a sum of terms, none with a negative coefficient, for the least squared log error. Each Gauss–Newton
/// step is a non-negative regression. The context's part is projected out of the errors.
/// </summary>
/// <param name="costs">All positive.</param>
/// <param name="context">Independent columns.</param>
/// <param name="precisions">What each row's log error is multiplied by.</param>
internal sealed class LogErrorSum(double[] costs, double[][] context, double[] precisions)
{
    /// <summary>The steps converge linearly, and usually take about ten.</summary>
    private const int MostSteps = 100;

    /// <summary>Far below the sampling error of the loss.</summary>
    private const double LeastGain = 1e-8;

    /// <summary>A step that does not help at this share of its length is rounding error.</summary>
    private const double LeastShare = 1e-6;

    private readonly ContextProjection _projection = new(context, precisions);

    /// <param name="terms">Columns with no negative entry. Their sum is positive throughout.</param>
    public (double[] Coefficients, double Loss) Fit(double[][] terms)
    {
        double share = costs.Average() / terms.Length;
        var best = Measure(terms, [.. terms.Select(term => term.Average() is > 0 and var mean ? share / mean : 0)]);
        for (int step = 0; step < MostSteps; step++)
        {
            var next = Improve(terms, best);
            bool settled = next.Loss >= best.Loss * (1 - LeastGain);
            best = next;
            if (settled)
                break;
        }
        return (best.Coefficients, best.Loss);
    }

    public double LossOf(double[] fitted) => Measure([fitted], [1]).Loss;

    private static double[] Ratios(double[] values, double[] fitted)
    {
        var ratios = new double[values.Length];
        TensorPrimitives.Divide<double>(values, fitted, ratios);
        return ratios;
    }

    private Iterate Improve(double[][] terms, Iterate from)
    {
        double[][] slopes = Array.ConvertAll(terms, term => _projection.Of(Ratios(term, from.Fitted)));
        double[] target = [.. from.Errors];
        foreach (var (slope, coefficient) in slopes.Zip(from.Coefficients))
            Vectors.AddScaled(target, coefficient, slope);

        double[] goal = NonNegativeSquares.Fit(slopes, target);
        for (double share = 1; share > LeastShare; share /= 2)
        {
            var trial = Measure(
                terms,
                [.. from.Coefficients.Zip(goal, (here, there) => double.Lerp(here, there, share))]
            );
            if (trial.Loss < from.Loss)
                return trial;
        }
        return from;
    }

    private Iterate Measure(double[][] terms, double[] coefficients)
    {
        var fitted = new double[costs.Length];
        foreach (var (term, coefficient) in terms.Zip(coefficients))
            Vectors.AddScaled(fitted, coefficient, term);
        double[] errors = _projection.Of(Array.ConvertAll(Ratios(costs, fitted), Math.Log));
        return new Iterate(coefficients, fitted, errors, Vectors.Dot(errors, errors));
    }

    private sealed record Iterate(double[] Coefficients, double[] Fitted, double[] Errors, double Loss);
}
