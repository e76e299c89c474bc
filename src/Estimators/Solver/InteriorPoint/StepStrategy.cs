using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>
/// How the method steps. The fast strategy halves a large fit's iterations, but no theory says that it converges, so a
/// fit that stalls goes on without its short cuts. The certificate depends on none of these choices.
/// </summary>
/// <param name="Overshoot">
/// A step may go this many times as far as the boundary. The slacks and multipliers that would pass it are clipped.
/// </param>
/// <param name="ShortSlacks">Whether new pairs enter with the small slack of <see cref="Effort.NewSlack"/>.</param>
/// <param name="DropsSmallEntries">Whether the factor is incomplete, by <see cref="Effort.DropTolerance"/>.</param>
/// <param name="ShareOfGap">
/// Σs·λ is kept above this share of the rest of the gap, because an iterate that reaches the boundary early can no
/// longer move along it.
/// </param>
internal sealed record StepStrategy(double Overshoot, bool ShortSlacks, bool DropsSmallEntries, double ShareOfGap)
{
    private static readonly StepStrategy Cautious = new(
        Overshoot: 0,
        ShortSlacks: false,
        DropsSmallEntries: false,
        ShareOfGap: 1e-4
    );

    /// <summary>
    /// The first attempt. Its values give the least time on the hospital files, which is flat within a factor of 3 of
    /// each.
    /// </summary>
    public static StepStrategy Fast { get; } =
        new(Overshoot: 4, ShortSlacks: true, DropsSmallEntries: true, ShareOfGap: 1e-6);

    /// <summary>The second attempt, if the first fails. It relaxes every pair by half the tolerance.</summary>
    public static StepStrategy Safe { get; } =
        Cautious with
        {
            Relaxation = SolverSettings.ViolationTolerance / 2,
            Damping = 1e-4,
        };

    /// <summary>
    /// Log errors have second derivatives of both signs, and only the positive ones enter the Newton matrix. Where the
    /// two would cancel, that shortens the steps. With this, those terms fade as the regularisation δ grows.
    /// </summary>
    public bool FadesCurvature { get; private init; }

    /// <summary>
    /// How far every pair's constraint is loosened. Nearly equal rows leave no room between their constraints, whose
    /// multipliers then grow until rounding swamps the gap. A bound on the relaxed problem also bounds the true one.
    /// </summary>
    public double Relaxation { get; private init; }

    /// <summary>
    /// Slopes are drawn to zero with this share of μ, so that one which no constraint bounds stays finite. The term
    /// fades with μ, and the gap counts what is left of it.
    /// </summary>
    public double Damping { get; private init; }

    /// <summary>Some fits stall with the second derivatives and others without, so restarts alternate.</summary>
    public StepStrategy AfterStall => this == Fast ? Cautious : this with { FadesCurvature = !FadesCurvature };
}
