namespace Sddf.Estimators.Solver.InteriorPoint;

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

    /// <summary>Two steps' changes: the step in hand, and a candidate for a better one.</summary>
    public Change<TV> FirstChange;
    public Change<TV> SecondChange;

    /// <summary>The change of step 0 or step 1.</summary>
    /// <remarks>Unsafe: the two changes are neighbours in memory, and <paramref name="step"/> is 0 or 1.</remarks>
    [MethodImpl(AggressiveInlining)]
    public static unsafe Change<TV>* ChangeOf(Row<TV>* row, int step) => &row->FirstChange + step;
}

/// <summary>What a whole step does to a constraint's slack and multiplier.</summary>
internal struct Change<TV>
    where TV : unmanaged
{
    public TV Slack;
    public TV Dual;
}
