namespace Sddf.Estimators.Solver;

/// <summary>
/// One constraint of each of a register's worth of planes: <c>s = h + a'vⱼ + εⱼ − εᵢ ≥ 0</c>. The coefficients a follow
/// the struct in memory. A constraint on slopes alone has i = j, and an unused lane has λ = 0, which every formula
/// carries through as "no effect".
/// </summary>
internal struct Row<TV>
    where TV : unmanaged
{
    /// <summary>h.</summary>
    public TV Offset;

    /// <summary>s.</summary>
    public TV Slack;

    /// <summary>λ.</summary>
    public TV Dual;

    /// <summary>The constraint's value less its slack.</summary>
    public TV Infeasibility;

    /// <summary>1/(s/λ + δ), the constraint's weight in the Newton system.</summary>
    public TV Weight;

    public TV InverseSlack;
    public TV InverseDual;

    /// <summary>The change wanted in s·λ.</summary>
    public TV Target;

    /// <summary>The constraint's right-hand side while a system is being solved.</summary>
    public TV Pending;

    /// <summary>Δs and Δλ of the step in hand and of a candidate for a better one.</summary>
    public Changes<TV> Change;
}

[InlineArray(4)]
internal struct Changes<TV>
{
    private TV _first;
}
