namespace Sddf.Estimators.Regressions;

/// <summary>The weights of a mean of small forms, by Schwarz's criterion.</summary>
internal static class SchwarzWeights
{
    /// <summary>An exact fit has no loss, and its logarithm is wanted.</summary>
    private const double LeastLoss = 1e-20;

    /// <summary>
    /// Schwarz's own weights have 2 here, and take one of the forms to be true. None is, and a flatter mean errs less.
    /// </summary>
    private const double Temperature = 4;

    public static double Criterion(double loss, int rows, int parameters) =>
        rows * Math.Log(loss + LeastLoss) + parameters * Math.Log(rows);

    public static double[] Of(double[] criteria)
    {
        double least = criteria.Min();
        double[] weights = Array.ConvertAll(criteria, criterion => Math.Exp((least - criterion) / Temperature));
        return Vectors.Scaled(weights, 1 / weights.Sum());
    }
}
