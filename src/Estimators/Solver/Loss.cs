namespace Sddf.Estimators.Solver;

/// <summary>What a fit minimises over its distances ε. It is never negative.</summary>
internal abstract class Loss
{
    /// <summary>Whether it is the weighted sum of squares, for which two variables have an exact method.</summary>
    public virtual bool IsLeastSquares => false;

    /// <summary>The loss of one residual of weight 1, in the residual's own units.</summary>
    public abstract double Of(double residual);

    /// <summary>The loss over a problem's points, for one solve.</summary>
    public abstract LossTerms Over(ShapeProblem problem);
}

/// <summary>
/// All that the interior point method asks of a loss. Every span has one entry a point. The method minimises half the
/// loss, so gradients, curvatures and shortfalls are those of the half. Nothing here may allocate.
/// </summary>
internal abstract class LossTerms
{
    /// <summary>
    /// The columns of U, where the Hessian is <c>diag(curvature) − UU'</c>. They come from terms that the loss
    /// minimises out for itself, such as a context. <see cref="Curve"/> may change their entries.
    /// </summary>
    public virtual double[][] Couplings => [];

    /// <summary>Moves the first distances to where the loss is defined.</summary>
    public virtual void Start(Span<double> distances) { }

    /// <summary>
    /// Writes each point's yardstick: the distance that would add about 1 to the loss. They are all 1 on the first
    /// call, and keep what was written last.
    /// </summary>
    public virtual void Measure(ReadOnlySpan<double> distances, Span<double> yardsticks) { }

    /// <summary>Returns the whole loss, and writes the gradient.</summary>
    public abstract double Evaluate(ReadOnlySpan<double> distances, Span<double> gradient);

    /// <summary>Writes each point's curvature, which must be positive.</summary>
    public abstract void Curve(ReadOnlySpan<double> distances, Span<double> curvature);

    /// <summary>The largest share of a step that the loss can take.</summary>
    public virtual double LongestStep(ReadOnlySpan<double> distances, ReadOnlySpan<double> step) =>
        double.PositiveInfinity;

    /// <summary>
    /// The loss's part of the certificate. Where the Lagrangian has the slope r at a point, moving that point's
    /// distance can lower it by at most <c>rate·r²</c>. This writes each rate.
    /// </summary>
    public abstract void BoundShortfall(ReadOnlySpan<double> distances, Span<double> rates);
}
