using Sddf.Estimators.Convex;
using Sddf.Estimators.Solver;

namespace Sddf.Estimators.OrTools;

/// <summary>The problem of <see cref="ConvexQuantile"/>, by OR-Tools' simplex method: an independent check.</summary>
internal sealed class GlopCheck : ShapeEstimator
{
    private GlopCheck() { }

    public static GlopCheck Estimator { get; } = new();

    public override string Name => ConvexQuantile.Estimator.Name;

    public override string Title => "The or-tools solver";

    public override FitFeatures Supports =>
        FitFeatures.SlopeBound
        | FitFeatures.ConstantReturns
        | FitFeatures.Weights
        | FitFeatures.Tau
        | FitFeatures.Direction
        | FitFeatures.TimeLimit;

    internal override FitFeatures Needs => FitFeatures.Tau;

    internal override TimeSpan? UsualTimeLimit => PdlpCheck.Estimator.UsualTimeLimit;

    public override Formulation Formulate(Sample sample, FitOptions options) =>
        ConvexQuantile.Estimator.Formulate(sample, options);

    protected override Fit Solve(Formulation formulation, CancellationToken cancellation)
    {
        using var programme = new QuantileProgramme(formulation.Problem, formulation.Options.Tau!.Value);
        var solution = programme.Solve(formulation.Options.TimeLimit!.Value, cancellation);
        return formulation.FitOf(
            ShapeSolver.Settle(formulation.Problem, solution, cancellation),
            cancellation: cancellation
        );
    }
}
