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
    /// Where the bends of a log scale cancel, counting only the positive ones makes the fit creep. They can fade as δ
    /// grows, which δ does when the gradient lags. More fits stall without them than with them.
    /// </summary>
    public bool FadesBend { get; private init; }

    /// <summary>Whether each step is completed by <see cref="TwinRows{TV}"/>, which can cost many solves.</summary>
    public bool MindsTwins { get; private init; }

    /// <summary>Whether the planes' blocks go through <see cref="PlaneBlocks{TV}.FactorByRotations"/>.</summary>
    public bool Rotates { get; private init; }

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
    /// The origin's equality takes its δ from a yardstick of at least this. With that of a plane a millionth the size
    /// of the largest, it would outweigh the plane's other rows by more than a double's digits.
    /// </summary>
    public double LeastOriginYardstick { get; private init; }

    /// <summary>
    /// Tuned for the least time on the hospital files. The time is flat within a factor of 3 of each.
    /// </summary>
    public static Pace Bold { get; } = new(Overshoot: 4, ShortSlacks: true, LeavesOutFaint: true, ShareOfGap: 1e-6);

    public static Pace Careful { get; } =
        new(Overshoot: 0, ShortSlacks: false, LeavesOutFaint: false, ShareOfGap: 1e-4);

    /// <summary>For a fit that has failed with twins among its pairs.</summary>
    public static Pace ForTwins { get; } = Careful with { MindsTwins = true };

    /// <summary>
    /// For one that is then still just short. Slopes can go further at this pace, now and then too far to be certified.
    /// </summary>
    public static Pace Rotating { get; } = ForTwins with { Rotates = true };

    /// <summary>For a fit that has failed under constant returns.</summary>
    public static Pace ForOrigin { get; } = Careful with { Rotates = true, LeastOriginYardstick = 1e-3 };

    /// <summary>For any fit that has failed. It spends half the tolerance on its pairs, so it comes last.</summary>
    public static Pace Loose { get; } = Careful with { Give = SolverSettings.ViolationTolerance / 2, Damping = 1e-4 };

    /// <summary>The slow paces stall on different problems with the bend and without it, so they take turns.</summary>
    public Pace AfterStall => this == Bold ? Careful : this with { FadesBend = !FadesBend };
}
