using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Losses;

/// <summary>
/// A loss that weighs errors outside the frontier by τ and the rest by 1 − τ: their sizes for a quantile, and their
/// squares for an expectile.
/// </summary>
internal sealed class TiltedLoss : Loss
{
    /// <summary>
    /// The root of least squares' floor, since a quantile's loss is in distances and not their squares.
    /// </summary>
    public const double FloorOfDistances = 1e-4;

    /// <summary>About the size of a residual in the unit cube.</summary>
    private const double UsualError = 0.03;

    private readonly Side _inside;
    private readonly Side _outside;
    private readonly LogColumn? _logs;

    private TiltedLoss(Side inside, Side outside, LogColumn? logs)
    {
        _inside = inside;
        _outside = outside;
        _logs = logs;
    }

    public override bool IsStraight => _inside.Curvature == 0;

    public override double Floor => IsStraight ? FloorOfDistances : base.Floor;

    /// <summary>
    /// From the harmonic mean of the two sides' curvatures, as they would be felt across a usual error.
    /// </summary>
    private double ErrorSize =>
        Math.Sqrt(UsualError * (1 / _inside.SlopeAt(UsualError) + 1 / _outside.SlopeAt(UsualError)) / 2);

    /// <param name="tau">τ.</param>
    /// <param name="logs">The column whose log errors it is taken of; null for the distances themselves.</param>
    public static TiltedLoss Quantile(double tau, LogColumn? logs) =>
        new(new Side((1 - tau) / 2, Curvature: 0), new Side(tau / 2, Curvature: 0), logs);

    /// <inheritdoc cref="Quantile"/>
    public static TiltedLoss Expectile(double tau, LogColumn? logs) =>
        new(new Side(Slope: 0, 1 - tau), new Side(Slope: 0, tau), logs);

    public override double Of(double residual) => 2 * (residual < 0 ? _outside : _inside).At(Math.Abs(residual));

    public override LossTerms Over(ShapeProblem problem) => new Terms(this, _logs?.ScaleOver(problem));

    private sealed class Terms(TiltedLoss loss, ErrorScale? scale) : TwoSidedTerms
    {
        public override ErrorScale Scale => scale ?? ErrorScale.Plain;

        public override Side Inside => loss._inside;

        public override Side Outside => loss._outside;

        public override double ErrorSize => loss.ErrorSize;
    }
}
