namespace Sddf.Estimators;

/// <summary>The choices that only some estimators can honour.</summary>
[Flags]
public enum FitFeatures
{
    /// <summary>None of them.</summary>
    None = 0,

    /// <summary><see cref="FitOptions.SlopeBound"/>.</summary>
    SlopeBound = 1 << 0,

    /// <summary><see cref="FitOptions.Shrinkage"/>.</summary>
    Shrinkage = 1 << 1,

    /// <summary><see cref="Returns.Constant"/>.</summary>
    ConstantReturns = 1 << 2,

    /// <summary><see cref="FitOptions.Weights"/>.</summary>
    Weights = 1 << 3,

    /// <summary><see cref="FitOptions.Context"/>.</summary>
    Context = 1 << 4,

    /// <summary><see cref="FitOptions.Groups"/>.</summary>
    Groups = 1 << 5,

    /// <summary>Its residuals have mean zero, so they can be split into inefficiency and noise.</summary>
    Efficiency = 1 << 6,

    /// <summary>A weight on the points outside the frontier.</summary>
    Tau = 1 << 7,

    /// <summary>It iterates, and heeds its cancellation token, so it can be given a time limit.</summary>
    TimeLimit = 1 << 8,

    /// <summary><see cref="Noise.Proportional"/>.</summary>
    ProportionalNoise = 1 << 9,

    /// <summary><see cref="Disposal.Weak"/>.</summary>
    WeakDisposal = 1 << 10,

    /// <summary>A direction along each row's own values.</summary>
    OwnDirection = 1 << 11,

    /// <summary><see cref="FitOptions.SuperEfficiency"/>.</summary>
    SuperEfficiency = 1 << 12,

    /// <summary>Any direction. Without this, errors lie in the only input, or else in the only output.</summary>
    Direction = 1 << 13,

    /// <summary><see cref="Returns.Decreasing"/> and <see cref="Returns.Increasing"/>.</summary>
    OneSidedReturns = 1 << 14,

    /// <summary><see cref="FitOptions.Form"/>.</summary>
    Form = 1 << 15,

    /// <summary><see cref="FitOptions.Persistent"/>.</summary>
    Persistent = 1 << 16,
}
