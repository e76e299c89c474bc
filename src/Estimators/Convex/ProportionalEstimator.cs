using Sddf.Estimators.Regressions;

namespace Sddf.Estimators.Convex;

/// <summary>
/// CNLS-d with the log loss along cost, with each row's slopes drawn toward those of an <see cref="Anchor"/> at that
/// row. Slopes alone do not hold a lone giant to the anchor, so the function is also averaged with it, the more so
/// the more it is shrunk.
/// </summary>
internal sealed class ProportionalEstimator : Estimator
{
    /// <summary>
    /// The shrinkage at which the anchor has half the weight. On California's hospitals and on synthetic ones, that
    /// is about where more of it stops changing the slopes.
    /// </summary>
    private const double EvenShrinkage = 10;

    /// <summary>From a fit that is all but free to one that is all but the anchor.</summary>
    public static double[] Shrinkages => [0.03, 0.3, 3, 30, 300];

    public override string Name => "proportional";

    public override FitFeatures Supports =>
        FitFeatures.SlopeBound
        | FitFeatures.Shrinkage
        | FitFeatures.ConstantReturns
        | FitFeatures.Weights
        | FitFeatures.Context
        | FitFeatures.Efficiency
        | FitFeatures.TimeLimit;

    public override Noise? FixedNoise => Noise.Proportional;

    public override bool KeepsShape => true;

    internal override string Description => "a convex curve that takes errors to be a share of cost";

    internal override long Bytes(Sample sample, FitOptions options) => CnlsD.Estimator.Bytes(sample, options);

    internal override Fit Refit(Fit earlier, FitOptions options, CancellationToken cancellation)
    {
        var anchor = ((MeanModel)earlier.Model).Parts.OfType<AnchorModel>().Single().Anchor;
        return Shrink(anchor, earlier.Sample, Completed(earlier.Sample, options), cancellation).By(this);
    }

    /// <summary>
    /// One step less shrunk, so that the intervals take in some of the anchor's bias. With the estimate's own setting
    /// they cover too seldom wherever the truth is not of the anchor's form.
    /// </summary>
    internal override FitOptions ForIntervals(FitOptions options) =>
        options with
        {
            Shrinkage = options.Shrinkage / 10,
        };

    protected internal override string? Objection(Sample sample, FitOptions options) =>
        sample.Cube.IsCostFunction
            ? NotPositive(sample, ..1)
            : "it needs one input, the cost, and no undesirable outputs";

    protected override Fit Estimate(Sample sample, FitOptions options, CancellationToken cancellation)
    {
        // The problem is laid out first, since that refuses rows that no anchor could fit.
        var problem = new Formulation(sample, options with { Shrinkage = 0 }).Problem;
        var anchor = new AnchorFit(sample.Outputs, sample.Costs, problem.Context)
        {
            Weights = problem.Weights,
            HasConstantReturns = options.Returns == Returns.Constant,
        };
        return Shrink(anchor.Run(), sample, options, cancellation);
    }

    private static Fit Shrink(Anchor anchor, Sample sample, FitOptions options, CancellationToken cancellation)
    {
        var smooth = new AnchorModel(ModelFrame.Of(sample, options), anchor);
        var formulation = new Formulation(sample, options, anchors: FittedRows.AlongResponse(sample, smooth).Slopes);
        var solution = formulation.Solve(cancellation);

        // The anchor knows no slope bound, so under one it has no share. A floor would break constant returns.
        double share = options.SlopeBound is null ? options.Shrinkage / (options.Shrinkage + EvenShrinkage) : 0;
        double floor = options.Returns == Returns.Constant ? 0 : sample.Costs.Min() / 2;
        var model = new MeanModel(smooth.Frame, [formulation.PlanesOf(solution), smooth], [1 - share, share], floor);
        return new Fit(sample, options, model, Certificate.Of(solution.Evidence))
        {
            LikelyObstacle = formulation.ObstacleTo(solution),
            FindFreedom = () => (1 - share) * formulation.FreedomOf(solution, cancellation),
        };
    }
}
