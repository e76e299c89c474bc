namespace Sddf.Estimators;

/// <summary>The units of directions and residuals. Fitted values and slopes are always in the data's units.</summary>
public enum Scale
{
    /// <summary>Each column mapped to [0, 1], and the direction of length 1.</summary>
    UnitCube,

    /// <summary>The data's own units, and a typed direction as it stands.</summary>
    None,
}

/// <summary>What the technology assumes about scale.</summary>
public enum Returns
{
    /// <summary>Planes may have any intercept.</summary>
    Variable,

    /// <summary>Every plane passes through the origin of the data's units.</summary>
    Constant,

    /// <summary>A producer can be scaled down, and not up: its peers' weights sum to at most 1.</summary>
    Decreasing,

    /// <summary>A producer can be scaled up, and not down: its peers' weights sum to at least 1.</summary>
    Increasing,
}

/// <summary>The terms of a stochastic frontier.</summary>
public enum FunctionalForm
{
    /// <summary>The logarithms, and their products of two.</summary>
    Translog,

    /// <summary>The logarithms alone.</summary>
    CobbDouglas,
}

/// <summary>What the technology assumes about undesirable outputs.</summary>
public enum Disposal
{
    /// <summary>They are as inputs: more of them is always possible.</summary>
    Free,

    /// <summary>They fall only with the outputs. Their slopes may then have either sign.</summary>
    Weak,
}

/// <summary>How the size of the noise goes with the size of the producer.</summary>
public enum Noise
{
    /// <summary>It is the same for all. The fit minimises squared distances.</summary>
    Additive,

    /// <summary>
    /// It is a share of the response: the only input if the direction has a part along it, and otherwise the only
    /// output. The fit minimises the squares of <c>ln(observed/fitted)</c> in that column.
    /// </summary>
    Proportional,
}
