namespace Sddf.Estimators.Studies;

/// <summary>The estimators that a study compares by default. Each can also fit a sample on its own.</summary>
public static class CostEstimator
{
    /// <summary>CNLS-d. A study fits it along each of its directions, and chooses its slope bound.</summary>
    public static Estimator CnlsD => Estimators.CnlsD.Estimator;

    /// <summary>CNLS-d with its slopes drawn toward one plane, by an amount that cross-validation picks.</summary>
    public static Estimator Shrunk { get; } =
        new TunedEstimator(CnlsD, TunedEstimator.OverShrinkages([0.0001, 0.001, 0.01, 0.1, 1, 10, 100]))
        {
            OwnName = "shrunk",
            OwnDescription = "a convex curve that is drawn toward a straight line",
        };

    /// <summary>Least squares of cost on the outputs.</summary>
    public static Estimator Linear { get; } = new PolynomialRegression("linear", degree: 1);

    /// <summary>Least squares of cost on the outputs and their squares.</summary>
    public static Estimator Quadratic { get; } = new PolynomialRegression("quadratic", degree: 2);

    /// <summary>Local linear regression with cross-validated bandwidths.</summary>
    public static Estimator Kernel { get; } = new KernelEstimator(Quadratic);

    /// <summary>
    /// CNLS-d with proportional noise along cost, drawn toward a smooth convex function by an amount that
    /// cross-validation picks. It needs positive costs.
    /// </summary>
    public static Estimator Proportional { get; } =
        new TunedEstimator(
            new ProportionalEstimator(),
            TunedEstimator.OverShrinkages(ProportionalEstimator.Shrinkages)
        );

    /// <summary>Least squares of log cost on the outputs' logs and their products. All must be positive.</summary>
    public static Estimator Translog { get; } = new TranslogRegression();
}
