namespace Sddf.Estimators.Studies;

/// <summary>The estimators that users can name, in a fit, a study, a job file or a package.</summary>
public static class EstimatorList
{
    /// <summary>In the order in which the help and a study's tables have them.</summary>
    public static IReadOnlyList<Estimator> All { get; } =
    [
        CnlsD.Estimator,
        LinearDdf.Estimator,
        EnvelopmentEstimator.Dea,
        EnvelopmentEstimator.Fdh,
        ConvexQuantile.Estimator,
        ConvexExpectile.Estimator,
        CostEstimator.Shrunk,
        CostEstimator.Linear,
        CostEstimator.Quadratic,
        CostEstimator.Kernel,
        CostEstimator.Proportional,
        CostEstimator.Translog,
        Sfa.Estimator,
        new SlacksEstimator(),
    ];

    /// <summary>The estimator of a name, such as <c>proportional</c>.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Estimator Named(string name) => Words.Choose(All, estimator => estimator.Name, name);
}
