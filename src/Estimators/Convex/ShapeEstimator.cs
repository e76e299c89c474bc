namespace Sddf.Estimators.Convex;

/// <summary>An estimator along any direction, which works on a <see cref="Formulation"/>.</summary>
internal abstract class ShapeEstimator : Estimator
{
    public override bool KeepsShape => true;

    internal override bool WatchesTheClock => true;

    /// <summary>Refuses the options that do not go together.</summary>
    public virtual Formulation Formulate(Sample sample, FitOptions options) => new(sample, options);

    internal override long Bytes(Sample sample, FitOptions options) =>
        FitMemory.Bytes(Formulate(sample, options).Problem.Outline);

    protected sealed override Fit Estimate(Sample sample, FitOptions options, CancellationToken cancellation) =>
        Solve(Formulate(sample, NormalRule.Resolved(options, sample, cancellation)), cancellation);

    protected virtual Fit Solve(Formulation formulation, CancellationToken cancellation) =>
        formulation.FitOf(formulation.Solve(cancellation), cancellation: cancellation);
}
