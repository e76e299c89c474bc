namespace Sddf.Estimators.Solver;

/// <summary>
/// The short cuts that the method takes. They halve a large fit's iterations, but no theory says that they converge,
/// so a fit that stalls starts again without them. The certificate rests on none of them.
/// </summary>
/// <param name="Overshoot">
/// A step may go this many times as far as the boundary, and what it would take past the boundary is held back.
/// </param>
/// <param name="ShortSlacks">Whether new pairs enter at <see cref="Effort.NewSlack"/>, or on the safe side.</param>
/// <param name="LeavesOutFaint">Whether the factor leaves out what <see cref="Effort.Faint"/> allows.</param>
/// <param name="ShareOfGap">
/// Σs·λ waits at this share of the rest of the gap: iterates that reach the boundary early can no longer move along it.
/// </param>
internal sealed record Pace(double Overshoot, bool ShortSlacks, bool LeavesOutFaint, double ShareOfGap)
{
    /// <summary>
    /// Log errors have second derivatives of both signs, and only the positive ones enter the Newton matrix. Where the
    /// two would cancel, that shortens the steps. With this, those terms fade as the regularisation δ grows.
    /// </summary>
    public bool FadesBend { get; private init; }

    /// <summary>
    /// What every pair gives. Constraints that leave no room between them have multipliers without limit, whose
    /// rounding can swamp a small objective. A bound on the looser problem also bounds the true one.
    /// </summary>
    public double Give { get; private init; }

    /// <summary>
    /// Slopes are drawn to zero with this share of μ, so that one which nothing holds does not run off, and take its
    /// plane's digits with it. The pull fades with μ, and the gap counts what is left of it.
    /// </summary>
    public double Damping { get; private init; }

    /// <summary>
    /// Tuned for the least time on the hospital files. The time is flat within a factor of 3 of each.
    /// </summary>
    public static Pace Bold { get; } = new(Overshoot: 4, ShortSlacks: true, LeavesOutFaint: true, ShareOfGap: 1e-6);

    public static Pace Careful { get; } =
        new(Overshoot: 0, ShortSlacks: false, LeavesOutFaint: false, ShareOfGap: 1e-4);

    /// <summary>For a fit that has failed. It spends half the tolerance on its pairs.</summary>
    public static Pace Loose { get; } = Careful with { Give = SolverSettings.ViolationTolerance / 2, Damping = 1e-4 };

    /// <summary>Some fits stall with the second derivatives and others without, so restarts alternate.</summary>
    public Pace AfterStall => this == Bold ? Careful : this with { FadesBend = !FadesBend };
}
