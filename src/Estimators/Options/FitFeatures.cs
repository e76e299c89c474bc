namespace Sddf.Estimators;

/// <summary>The choices that only some estimators can honour.</summary>
[Flags]
internal enum FitFeatures
{
    None = 0,
    SlopeBound = 1 << 0,
    Shrinkage = 1 << 1,
    ConstantReturns = 1 << 2,
    Weights = 1 << 3,
    Context = 1 << 4,
    Groups = 1 << 5,

    /// <summary>Its residuals have mean zero, so they can be split into inefficiency and noise.</summary>
    Efficiency = 1 << 6,
    Tau = 1 << 7,
    TimeLimit = 1 << 8,
    ProportionalNoise = 1 << 9,
    WeakDisposal = 1 << 10,
    OwnDirection = 1 << 11,
    SuperEfficiency = 1 << 12,
}
