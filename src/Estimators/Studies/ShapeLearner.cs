using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Losses;
using Sddf.Estimators.Solver;

namespace Sddf.Estimators.Studies;

/// <summary>CNLS-d along one direction, with the planes rule.</summary>
internal sealed class ShapeLearner(Sample sample, double[] direction, IReadOnlyList<FoldFit> candidates)
    : Learner(sample)
{
    public static IReadOnlyList<double> Shrinkages { get; } = [0.0001, 0.001, 0.01, 0.1, 1, 10, 100];

    public override IReadOnlyList<FoldFit> Candidates => candidates;

    public override long Bytes =>
        FitMemory.Bytes(
            new ProblemOutline(Sample.Count, Sample.Dimension, SquaredLoss.Instance)
            {
                HasShrinkage = candidates[0].Shrinkage > 0,
            }
        );

    public static ShapeLearner Bounded(Sample sample, double[] direction, IReadOnlyList<double> bounds) =>
        new(
            sample,
            direction,
            bounds.Count == 0
                ? [Untuned]
                : [.. bounds.OrderDescending().Select(bound => Untuned with { SlopeBound = bound })]
        );

    /// <summary>Shrinkage tames the slopes itself, so only a bound that the user has fixed applies.</summary>
    public static ShapeLearner Shrunk(Sample sample, IReadOnlyList<double> bounds) =>
        new(
            sample,
            Direction.Median.In(sample),
            [
                .. Shrinkages.Select(shrinkage => new FoldFit(
                    bounds is [double fixedBound] ? fixedBound : null,
                    shrinkage,
                    null
                )),
            ]
        );

    public (ShapeProblem Problem, ShapeSolution Solution) Solve(
        int[] rows,
        FoldFit setting,
        CancellationToken cancellation
    )
    {
        var problem = new ShapeProblem(
            Sample.PointsOf(rows),
            [new SlopeSet(direction, 1, setting.SlopeBound)],
            SquaredLoss.Instance
        );
        problem = setting.Shrinkage > 0 ? Formulation.Shrunk(problem, setting.Shrinkage) : problem;
        return (problem, CnlsD.Estimator.Solve(problem, FitOptions.Usual, cancellation));
    }

    public override Trained Train(int[] rows, FoldFit setting, int fold, CancellationToken cancellation)
    {
        var (problem, solution) = Solve(rows, setting, cancellation);
        return new Trained(
            solution.Planes(problem).Planes,
            setting with
            {
                Certificate = Certificate.Of(solution.Evidence),
            }
        );
    }

    public override bool Serves(Trained looser, FoldFit setting) =>
        looser.Fit.Shrinkage == setting.Shrinkage
        && looser
            .Parameters.Chunk(Sample.Dimension + 1)
            .All(plane => plane.Skip(2).All(slope => slope <= setting.SlopeBound * plane[1]));

    public override ICostFunction CostOf(Trained trained, int[] rows) =>
        new PlaneCost(new PlaneFrontier(trained.Parameters, Sample.Dimension));

    public override Frontier FrontierOf(Trained trained, int[] rows) =>
        new PlaneFrontier(trained.Parameters, Sample.Dimension);
}
