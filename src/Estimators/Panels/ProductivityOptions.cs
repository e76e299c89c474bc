namespace Sddf.Estimators.Panels;

/// <summary>How a change in productivity is expressed.</summary>
public enum ProductivityIndex
{
    /// <summary>As a ratio, which is above 1 for growth. With bads it is the Malmquist–Luenberger index.</summary>
    Malmquist,

    /// <summary>As a fall in the distance, which is above 0 for growth.</summary>
    Luenberger,
}

/// <summary>The rows against whose DEA frontier a change is measured.</summary>
public enum ProductivityReference
{
    /// <summary>Those of all periods. Every distance then exists, and the changes chain.</summary>
    Global,

    /// <summary>Those of each of the two periods in turn. The change is the mean of the two.</summary>
    Adjacent,

    /// <summary>
    /// Likewise, but each period's technology holds all earlier rows too, so the frontier never falls back.
    /// </summary>
    Sequential,
}

/// <summary>How the frontier is estimated.</summary>
public enum ProductivityTechnology
{
    /// <summary>By DEA, which takes the data to have no noise.</summary>
    Dea,

    /// <summary>By one CNLS-d fit to all periods, with an effect for each.</summary>
    CnlsD,

    /// <summary>By DEA, with the slacks-based measure in place of a distance along one direction.</summary>
    Sbm,
}

/// <summary>The choices of a measurement of productivity.</summary>
public sealed record ProductivityOptions
{
    /// <summary>With CNLS-d, Malmquist's takes proportional noise, and Luenberger's additive noise.</summary>
    public ProductivityIndex Index { get; init; }

    /// <summary>
    /// For DEA the default is <see cref="Direction.OwnOutput"/>. For CNLS-d it is along the only input, or else the
    /// only output, with proportional noise, and <see cref="Direction.Median"/> with additive noise.
    /// </summary>
    public Direction? Direction { get; init; }

    /// <summary>For DEA.</summary>
    public ProductivityReference Reference { get; init; }

    /// <summary>By default constant, so that a change of scale counts as one of productivity.</summary>
    public Returns Returns { get; init; } = Returns.Constant;

    /// <summary>The disposal of undesirable outputs.</summary>
    public Disposal Disposal { get; init; }

    /// <summary>
    /// The periods from first to last. It is needed unless their labels are plainly numbers or dates.
    /// </summary>
    public IReadOnlyList<string>? Periods { get; init; }

    /// <summary>The estimator.</summary>
    public ProductivityTechnology Technology { get; init; }
}
