using Sddf.Estimators.Simd;
using Sddf.Estimators.Solver.Problems;

namespace Sddf.Estimators.Solver.InteriorPoint;

/// <summary>A loss's part in each step of the interior point method.</summary>
internal abstract class Objective<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>The columns of U, where the Hessian in ε is <c>diag(curvature) − UU'</c>.</summary>
    public abstract double[][] Couplings { get; }

    public static Objective<TV> Of(LossTerms terms, ShapeProblem problem, WorkingSet<TV> set) =>
        terms is TwoSidedTerms twoSided
            ? new SplitObjective<TV>(twoSided, problem, set)
            : new SmoothObjective<TV>((SmoothTerms)terms, set.Planes);

    /// <summary>Moves any inequalities of its own well inside their bounds.</summary>
    public virtual void Recentre(in Unknowns<TV> x, double mu) { }

    /// <summary>
    /// Returns the whole loss at x, and writes its gradient in ε and in the context's coefficients. Its own slacks and
    /// multipliers are moved by the whole of a step, if one is named.
    /// </summary>
    public abstract double Evaluate(in Unknowns<TV> x, in Unknowns<TV> gradient, int? step);

    /// <summary>What the Lagrangian's gradient in those unknowns takes off the dual bound. Follows Evaluate.</summary>
    public abstract double Shortfall(in Unknowns<TV> x, in Unknowns<TV> gradient);

    /// <summary>Writes each point's curvature, and sets the couplings.</summary>
    /// <param name="x">The iterate.</param>
    /// <param name="curvature">Takes the curvatures.</param>
    /// <param name="regularisation">δ.</param>
    /// <param name="shareOfCurvature">See <see cref="StepStrategy.FadesCurvature"/>.</param>
    public abstract void Curve(
        in Unknowns<TV> x,
        Span<double> curvature,
        double regularisation,
        double shareOfCurvature
    );

    /// <summary>
    /// Eliminates any unknowns of its own from the right-hand side, which is in the step's distances.
    /// </summary>
    public virtual void Condense(in Unknowns<TV> gradient, in Unknowns<TV> step) { }

    /// <summary>Given the step in ε, finds those of its own unknowns and multipliers.</summary>
    public virtual void Expand(in Unknowns<TV> step) { }
}

/// <summary>A smooth loss, which needs no unknowns beyond ε.</summary>
internal sealed class SmoothObjective<TV>(SmoothTerms terms, int count) : Objective<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly double[] _rates = new double[count];
    private double _loss;

    public override double[][] Couplings => terms.Couplings;

    public override double Evaluate(in Unknowns<TV> x, in Unknowns<TV> gradient, int? step) =>
        _loss = terms.Evaluate(x.OfPoints, gradient.OfPoints);

    [MethodImpl(AggressiveOptimization)]
    public override double Shortfall(in Unknowns<TV> x, in Unknowns<TV> gradient)
    {
        terms.BoundShortfall(x.OfPoints, _rates);
        var slopes = gradient.OfPoints;
        for (int i = 0; i < slopes.Length; i++)
            _rates[i] *= slopes[i];
        return Lanes.Dot(_rates, slopes) + terms.ShortfallOfContext(x.OfPoints, slopes, _loss);
    }

    public override void Curve(
        in Unknowns<TV> x,
        Span<double> curvature,
        double regularisation,
        double shareOfCurvature
    ) => terms.Curve(x.OfPoints, curvature, shareOfCurvature);
}
