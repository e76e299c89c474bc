namespace Sddf.Estimators.Statistics;

/// <summary>
/// Least squares of any smooth errors, with no parameter negative. Each step is a non-negative regression.
/// </summary>
/// <param name="errorsAt">It gives NaN where the parameters are not allowed.</param>
/// <param name="slopesAt">
/// For each parameter, how fast the errors fall as it rises. By default they are forward differences.
/// </param>
internal sealed class NonNegativeGaussNewton(
    Func<double[], double[]> errorsAt,
    Func<double[], double[][]>? slopesAt = null
)
{
    /// <summary>The steps converge linearly, and usually take about ten.</summary>
    private const int MostSteps = 100;

    /// <summary>Far below the sampling error of the loss.</summary>
    private const double LeastGain = 1e-8;

    /// <summary>A step that does not help at this share of its length is rounding error.</summary>
    private const double LeastShare = 1e-6;

    /// <summary>The step of a forward difference, for parameters of about 1.</summary>
    private const double Nudge = 1e-7;

    /// <param name="start">Allowed parameters.</param>
    public (double[] Parameters, double Loss) Minimise(double[] start)
    {
        var best = new Iterate(start, errorsAt(start));
        for (int step = 0; step < MostSteps; step++)
        {
            var next = Improve(best);
            bool hasSettled = next.Loss >= best.Loss * (1 - LeastGain);
            best = next;
            if (hasSettled)
                break;
        }
        return (best.Parameters, best.Loss);
    }

    private Iterate Improve(Iterate from)
    {
        double[][] slopes = slopesAt?.Invoke(from.Parameters) ?? ForwardDifferences(from);
        double[] target = [.. from.Errors];
        foreach (var (slope, parameter) in slopes.Zip(from.Parameters))
            Vectors.AddScaled(target, parameter, slope);
        double[] goal = NonNegativeSquares.Fit(slopes, target);
        for (double share = 1; share > LeastShare; share /= 2)
        {
            double[] parameters = [.. from.Parameters.Zip(goal, (here, there) => double.Lerp(here, there, share))];
            var trial = new Iterate(parameters, errorsAt(parameters));
            if (trial.Loss < from.Loss)
                return trial;
        }
        return from;
    }

    private double[][] ForwardDifferences(Iterate from)
    {
        double[] SlopesBy(double value, int parameter)
        {
            double[] nudged = [.. from.Parameters];
            nudged[parameter] = value + Nudge;
            return [.. from.Errors.Zip(errorsAt(nudged), (here, there) => (here - there) / Nudge)];
        }
        return [.. from.Parameters.Select(SlopesBy)];
    }

    private sealed record Iterate(double[] Parameters, double[] Errors)
    {
        public double Loss { get; } = Vectors.Dot(Errors, Errors);
    }
}
