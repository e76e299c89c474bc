namespace Sddf.Estimators.Statistics;

/// <summary>
/// Least squares of any smooth errors, with no parameter negative. Each step is a non-negative regression.
/// </summary>
internal static class NonNegativeGaussNewton
{
    private const int MostSteps = 50;

    /// <summary>Far below the sampling error of the loss.</summary>
    private const double LeastGain = 1e-8;

    /// <summary>A step that does not help at this share of its length is rounding error.</summary>
    private const double LeastShare = 1e-4;

    /// <summary>The step of a forward difference, for parameters of about 1.</summary>
    private const double Nudge = 1e-7;

    /// <param name="errorsAt">It gives NaN where the parameters are not allowed.</param>
    /// <param name="start">Allowed parameters.</param>
    public static (double[] Parameters, double Loss) Minimise(Func<double[], double[]> errorsAt, double[] start)
    {
        var best = new Iterate(start, errorsAt(start));
        for (int step = 0; step < MostSteps; step++)
        {
            var next = Improve(errorsAt, best);
            bool hasSettled = next.Loss >= best.Loss * (1 - LeastGain);
            best = next;
            if (hasSettled)
                break;
        }
        return (best.Parameters, best.Loss);
    }

    private static Iterate Improve(Func<double[], double[]> errorsAt, Iterate from)
    {
        double[] SlopesBy(double value, int parameter)
        {
            double[] nudged = [.. from.Parameters];
            nudged[parameter] = value + Nudge;
            return [.. from.Errors.Zip(errorsAt(nudged), (here, there) => (here - there) / Nudge)];
        }
        double[][] slopes = [.. from.Parameters.Select(SlopesBy)];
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

    private sealed record Iterate(double[] Parameters, double[] Errors)
    {
        public double Loss { get; } = Vectors.Dot(Errors, Errors);
    }
}
