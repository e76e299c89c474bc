using Sddf.Estimators.Frontiers;
using Sddf.Estimators.Losses;
using Sddf.Estimators.Regressions;
using Sddf.Estimators.Solver;

namespace Sddf.Estimators.Studies;

/// <summary>
/// CNLS-d with the log loss along cost, with each row's slopes drawn toward those of an <see cref="Anchor"/> at that
/// row. Slopes alone do not hold a lone giant to the anchor, so the function is also averaged with it, the more so
/// the more it is shrunk. Its parameters are the planes.
/// </summary>
internal sealed class ProportionalLearner(StudyDesign design) : Learner(design)
{
    /// <summary>
    /// The shrinkage at which the anchor has half the weight. On California's hospitals and on synthetic ones, that
    /// is about where more of it stops changing the slopes.
    /// </summary>
    private const double EvenShrinkage = 10;

    /// <summary>From a fit that is all but free to one that is all but the anchor.</summary>
    private static readonly double[] Shrinkages = [0.03, 0.3, 3, 30, 300];

    public override Noise Noise => Noise.Proportional;

    public override IReadOnlyList<FitSetting> Candidates =>
        [.. Shrinkages.Select(shrinkage => new FitSetting(Design.FixedSlopeBound, shrinkage))];

    public override long Bytes =>
        CnlsD.Estimator.Bytes(new ProblemOutline(Sample.Count, Sample.Dimension, Loss) { HasShrinkage = true });

    public override string? Objection => NotPositive(..Sample.Cube.Inputs);

    private Loss Loss => new LogLoss(new Response(Sample.Cube, UnitCube.CostColumn).Logs);

    public override Trained Train(int[] rows, FitSetting setting, int stream, CancellationToken cancellation)
    {
        var (costs, outputs) = Unscaled(rows);
        return Shrink(AnchorFit.Of(outputs, costs, Design.ContextOf(rows).Orthonormal), rows, setting, cancellation);
    }

    public override Trained Tighten(Trained looser, int[] rows, FitSetting setting, CancellationToken cancellation) =>
        Shrink(looser.Anchor!, rows, setting, cancellation);

    /// <summary>
    /// One step less shrunk, so that the intervals take in some of the anchor's bias. With the estimate's own setting
    /// they cover too seldom wherever the truth is not of the anchor's form.
    /// </summary>
    public override FitSetting ForIntervals(FitSetting setting) => setting with { Shrinkage = setting.Shrinkage / 10 };

    public override ICostFunction CostOf(Trained trained, int[] rows)
    {
        // The anchor knows no slope bound, so under one it has no share.
        var (bound, shrinkage) = FitSetting.Of(trained.Fit);
        return new BlendedCost(
            new PlaneCost(new PlaneFrontier(trained.Parameters, Sample.Dimension)),
            new AnchorCost(Sample.Cube, trained.Anchor!),
            shareOfSecond: bound is null ? shrinkage / (shrinkage + EvenShrinkage) : 0,
            floor: Sample.Cube.Scale(UnitCube.CostColumn, Predictor.LeastCost(Sample, rows))
        );
    }

    private Trained Shrink(Anchor anchor, int[] rows, FitSetting setting, CancellationToken cancellation)
    {
        var slopes = new SlopeSet(Direction, Sample.Cube.Inputs, setting.SlopeBound);
        var problem = new ShapeProblem(Sample.PointsOf(rows), [slopes], Loss)
        {
            Context = Design.ContextOf(rows).Orthonormal,
            Shrinkage = Array.ConvertAll(rows, _ => setting.Shrinkage),
            Anchors = [.. rows.SelectMany(row => SlopesOf(anchor, row))],
        };
        var solution = CnlsD.Estimator.Solve(problem, setting.Options, cancellation);
        var fit = setting.With(Certificate.Of(solution.Evidence));
        return WithResiduals(new Trained(solution.Planes(problem).Planes, fit) { Anchor = anchor }, rows);
    }

    private double[] SlopesOf(Anchor anchor, int row)
    {
        var marginal = new double[Sample.Cube.Outputs];
        double[] outputs = Vectors.Scaled(Sample.Point(row)[Sample.Cube.Inputs..], -1);
        new AnchorCost(Sample.Cube, anchor).Cost(outputs, marginal);
        return [1, .. marginal];
    }
}
