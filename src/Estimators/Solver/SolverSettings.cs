namespace Sddf.Estimators.Solver;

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

    /// <summary>A stalled fit within this factor of both tolerances is reported as almost optimal.</summary>
    public const double Almost = 1e3;

    /// <summary>
    /// The share of the tolerances to aim for. Staying below them leaves the least-length slopes room inside them.
    /// </summary>
    public double Margin { get; init; } = 0.5;

    public int MaxIterations { get; init; } = 2000;

    public int Threads { get; init; } = 1;

    public int VectorBits { get; init; } = Simd.Lanes.Bits;

    /// <summary>Return the dual solution. The exact path for two variables has none, so this turns it off.</summary>
    public bool KeepMultipliers { get; init; }

    public IProgress<Certificate>? Progress { get; init; }

    public static FitStatus Judge(double gap, double violation, FitStatus otherwise) =>
        Math.Max(gap / GapTolerance, violation / ViolationTolerance) switch
        {
            <= 1 => FitStatus.Optimal,
            <= Almost => FitStatus.AlmostOptimal,
            _ => otherwise,
        };
}
