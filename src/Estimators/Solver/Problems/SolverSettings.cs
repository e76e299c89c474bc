using Sddf.Estimators.Simd;

namespace Sddf.Estimators.Solver.Problems;

/// <summary>When the solver stops, and what it may use on the way.</summary>
internal sealed record SolverSettings
{
    /// <summary>The largest relative duality gap of an optimal fit.</summary>
    public const double GapTolerance = 1e-8;

    /// <summary>The largest violation of any constraint by an optimal fit, in the unit cube.</summary>
    public const double ViolationTolerance = 1e-8;

    /// <summary>
    /// An exact fit has no objective to be relative to, so the gap is relative to at least this much a row.
    /// </summary>
    public const double ObjectiveFloor = 1e-8;

    /// <summary>Staying below the tolerances leaves the least-length slopes room inside them.</summary>
    public const double UsualMargin = 0.5;

    /// <summary>The share of the tolerances to aim for.</summary>
    public double Margin { get; init; } = UsualMargin;

    /// <summary>Ten times what the largest real file takes, which leaves room for several restarts.</summary>
    public int MaxIterations { get; init; } = 2000;

    public TimeSpan? TimeLimit { get; init; }

    public int Threads { get; init; } = 1;

    /// <summary>The width of the registers to use. Tests narrow it.</summary>
    public int VectorBits { get; init; } = Lanes.Bits;

    /// <summary>Return the dual solution. The exact path for two variables has none, so this turns it off.</summary>
    public bool KeepMultipliers { get; init; }

    /// <summary>Is told at each iteration what stopping there would prove.</summary>
    public Action<Evidence>? Progress { get; init; }

    public bool AreMetBy(double gap, double violation) =>
        gap <= Margin * GapTolerance && violation <= Margin * ViolationTolerance;

    /// <summary>Whether a fit needs no other attempt: it is optimal, or as near as a rough fit was to come.</summary>
    public bool Accept(Evidence evidence) => evidence.Tolerances <= Math.Max(1, Margin);

    /// <summary>Whether a fit has fallen short with time to spare.</summary>
    public bool HasStalledAt(Evidence evidence) => evidence.Stop != Stop.TimeLimit && !Accept(evidence);
}
