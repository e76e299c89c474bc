using Sddf.Estimators.Losses;
using Sddf.Estimators.Solver;

namespace Sddf.Estimators;

/// <summary>
/// One way to fit a directional distance function. What it declares here decides what is refused, and what the help
/// and the manual say of it.
/// </summary>
internal abstract class Estimator
{
    /// <summary>What users type, and what models store. It never changes.</summary>
    public abstract string Word { get; }

    /// <summary>Its name at the start of a sentence.</summary>
    public abstract string Title { get; }

    public abstract FitFeatures Supports { get; }

    /// <summary>The features without which it cannot fit.</summary>
    public virtual FitFeatures Needs => FitFeatures.None;

    /// <summary>When it gives up, if it supports a time limit and none is given.</summary>
    public virtual TimeSpan UsualTimeLimit => Timeout.InfiniteTimeSpan;

    /// <summary>Whether all rows share one plane, whose slopes may have any sign.</summary>
    public virtual bool IsOnePlane => false;

    /// <summary>Whether a column may be the same in every row, as a unit input or output is.</summary>
    public virtual bool TakesConstantColumns => false;

    public Fit Fit(Sample sample, FitOptions options, CancellationToken cancellation)
    {
        var formulation = Formulate(sample, options);
        var resolved = options.ResolvedOn(sample, cancellation);
        if (!ReferenceEquals(resolved, options))
            formulation = Formulate(sample, resolved);

        return Fit(formulation, cancellation);
    }

    /// <summary>Refuses all that can be refused without solving.</summary>
    public Formulation Formulate(Sample sample, FitOptions options)
    {
        options.Refuse(Title, ~Supports);
        Check(sample, options);
        return new Formulation(sample, options, this);
    }

    /// <summary>The memory that a solve may need.</summary>
    public virtual long Bytes(ProblemOutline problem) => FitMemory.Bytes(problem);

    /// <summary>What one residual of weight 1 adds to the objective that is reported.</summary>
    public virtual double Penalty(double residual, Formulation formulation) => formulation.Problem.Loss.Of(residual);

    /// <param name="options">The choices.</param>
    /// <param name="logs">With proportional noise, the column in which errors are logarithms.</param>
    public virtual Loss LossFor(FitOptions options, LogColumn? logs) =>
        logs is null ? SquaredLoss.Instance : new LogLoss(logs);

    public override string ToString() => Word;

    protected abstract Fit Fit(Formulation formulation, CancellationToken cancellation);

    /// <summary>Refuses what <see cref="Supports"/> cannot express.</summary>
    protected virtual void Check(Sample sample, FitOptions options) { }
}
