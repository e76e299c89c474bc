using Sddf.Estimators.Losses;
using Sddf.Estimators.Solver;

namespace Sddf.Estimators.OrTools;

/// <summary>The problem of <see cref="ConvexQuantile"/>, by OR-Tools' simplex method: an independent check.</summary>
internal sealed class GlopCheck : ShapeEstimator
{
    private GlopCheck() { }

    public static GlopCheck Estimator { get; } = new();

    public override string Word => ConvexQuantile.Estimator.Word;

    public override string Title => "The or-tools solver";

    public override FitFeatures Supports =>
        FitFeatures.SlopeBound
        | FitFeatures.ConstantReturns
        | FitFeatures.Weights
        | FitFeatures.Tau
        | FitFeatures.TimeLimit;

    public override FitFeatures Needs => FitFeatures.Tau;

    public override TimeSpan UsualTimeLimit => PdlpCheck.Estimator.UsualTimeLimit;

    public override Loss LossFor(FitOptions options, LogColumn? logs) =>
        ConvexQuantile.Estimator.LossFor(options, logs);

    public override ShapeSolution Solve(ShapeProblem problem, FitOptions options, CancellationToken cancellation)
    {
        using var programme = new QuantileProgramme(problem, options.Tau!.Value);
        var solution = programme.Solve(options.TimeLimit ?? UsualTimeLimit, cancellation);
        return ShapeSolver.Settle(problem, solution, cancellation);
    }

    protected override void Check(Sample sample, FitOptions options) => TiltedEstimator.CheckTau(options);
}
