using Sddf.Estimators.Solver.InteriorPoint;

namespace Sddf.Estimators.Solver.Problems;

/// <summary>What a fit minimises over its distances ε. It is never negative.</summary>
internal abstract class Loss
{
    /// <summary>Whether it is the weighted sum of squares, for which two variables have an exact method.</summary>
    public virtual bool IsLeastSquares => false;

    /// <summary>Whether it has no curvature away from a kink, so that the fit is a linear programme.</summary>
    public virtual bool IsStraight => false;

    /// <summary>
    /// An exact fit has no objective to be relative to, so the gap is relative to at least this, a row.
    /// </summary>
    public virtual double Floor => SolverSettings.ObjectiveFloor;

    /// <summary>The loss of one residual of weight 1, in the residual's own units.</summary>
    public abstract double Of(double residual);

    /// <summary>The loss over a problem's points, for one solve.</summary>
    public abstract LossTerms Over(ShapeProblem problem);
}

/// <summary>
/// All that the interior point method asks of a loss, which is either <see cref="SmoothTerms"/> or
/// <see cref="TwoSidedTerms"/>. The method minimises half the loss, so gradients, curvatures and shortfalls are those
/// of the half. Every span has one entry a point, and nothing here may allocate.
/// </summary>
internal abstract class LossTerms
{
    /// <summary>How a distance becomes the error that the loss is taken of.</summary>
    public virtual ErrorScale Scale => ErrorScale.Plain;

    /// <summary>The error that the loss treats as least squares treats an error of 1.</summary>
    public virtual double ErrorSize => 1;
}

/// <summary>A loss with a gradient everywhere, which minimises any context out for itself.</summary>
internal abstract class SmoothTerms : LossTerms
{
    /// <summary>
    /// The columns of U, where the Hessian is <c>diag(curvature) − UU'</c>. They come from the context.
    /// <see cref="Curve"/> may change their entries.
    /// </summary>
    public virtual double[][] Couplings => [];

    /// <summary>Returns the whole loss, and writes the gradient.</summary>
    public abstract double Evaluate(ReadOnlySpan<double> distances, Span<double> gradient);

    /// <summary>Writes each point's curvature, which must be positive.</summary>
    /// <param name="distances">ε.</param>
    /// <param name="curvature">Takes the curvatures.</param>
    /// <param name="shareOfCurvature">See <see cref="StepStrategy.FadesCurvature"/>.</param>
    public abstract void Curve(ReadOnlySpan<double> distances, Span<double> curvature, double shareOfCurvature);

    /// <summary>
    /// The loss's part of the certificate. Where the Lagrangian has the slope r at a point, moving that point's
    /// distance can lower it by at most <c>rate·r²</c>. This writes each rate.
    /// </summary>
    public abstract void BoundShortfall(ReadOnlySpan<double> distances, Span<double> rates);

    /// <summary>What the Lagrangian could lose besides, along the context, where the loss has no curvature.</summary>
    /// <param name="distances">ε.</param>
    /// <param name="gradient">The Lagrangian's.</param>
    /// <param name="loss">The whole loss.</param>
    public virtual double ShortfallOfContext(
        ReadOnlySpan<double> distances,
        ReadOnlySpan<double> gradient,
        double loss
    ) => 0;
}

/// <summary>A loss with one rule inside the frontier and another outside, and perhaps a kink between them.</summary>
internal abstract class TwoSidedTerms : LossTerms
{
    public abstract Side Inside { get; }

    public abstract Side Outside { get; }
}

/// <summary>Half the loss of an error of size e ≥ 0 and weight 1: <c>Slope·e + Curvature·e²/2</c>.</summary>
internal readonly record struct Side(double Slope, double Curvature)
{
    public double At(double size) => size * (Slope + Curvature * size / 2);

    public double SlopeAt(double size) => Slope + Curvature * size;

    /// <summary>
    /// The most of <c>price·e − At(e)</c>. A straight side has no most above its slope, and e then stops at a limit.
    /// </summary>
    public double Conjugate(double price, double limit)
    {
        double excess = Math.Max(0, price - Slope);
        return Curvature > 0 ? excess * excess / (2 * Curvature) : excess * limit;
    }
}
