namespace Sddf.Estimators;

/// <summary>The estimators of a directional distance function.</summary>
internal enum Estimator
{
    CnlsD,
    LinearDdf,
    Dea,
    Quantile,
}
