using Sddf.Estimators.Regressions;

namespace Sddf.Estimators.Convex;

/// <summary>
/// CNLS-d with the log loss along the cost or the only output, with each row's slopes drawn toward those of a smooth
/// anchor at that row. Slopes alone do not hold a lone giant to the anchor, so the function is also averaged with it,
/// the more so the more it is shrunk. With several inputs and several outputs, an index of the inputs is the cost.
/// </summary>
internal sealed class ProportionalEstimator : Estimator
{
    /// <summary>
    /// The shrinkage at which the anchor has half the weight. On California's hospitals and on synthetic ones, that
    /// is about where more of it stops changing the slopes.
    /// </summary>
    private const double EvenShrinkage = 10;

    /// <summary>The anchor's fit keeps about ten terms for each column, and a few copies of each.</summary>
    private const long AnchorBytesPerValue = 300;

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

    internal override string Description => "a convex frontier that takes errors to be a share of size";

    internal override bool IndexesInputs => true;

    internal override long Bytes(Sample sample, FitOptions options)
    {
        var function = sample.Cube.HasSeveralOfBoth ? new ResponseView(sample).Sample : sample;
        var outline = new Formulation(function, options with { Shrinkage = 0 }).Problem.Outline with
        {
            Rows = Math.Min(function.Count, options.MostPlanes),
            HasShrinkage = true,
        };
        return AnchorBytesPerValue * function.Count * function.Dimension + FitMemory.Bytes(outline);
    }

    internal override Fit Refit(Fit earlier, FitOptions options, CancellationToken cancellation)
    {
        var fit = earlier is { Model: IndexModel model, Inner: { } ofCost }
            ? IndexedInputs.FitOf(earlier.Sample, model.Index, Refit(ofCost, options, cancellation))
            : earlier.Again!(Completed(earlier.Sample, options), cancellation);
        return fit.By(this);
    }

    internal override Model Outline(Fit fit) =>
        fit is { Model: IndexModel model, Inner: { } ofCost }
            ? new IndexModel(model.Frame, model.Index, AnchorOf(ofCost))
            : AnchorOf(fit).With(fit.Model.Frame);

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
        sample.Cube switch
        {
            { IsCostFunction: true } => NotPositive(sample, ..1),
            { IsProduction: true } => NotPositive(sample, ^1..) ?? NegativeInput(sample),
            { HasSeveralOfBoth: true } => NegativeInput(sample) ?? NoInput(sample),
            _ => "it needs at least one input, and no undesirable outputs",
        };

    protected override Fit Estimate(Sample sample, FitOptions options, CancellationToken cancellation)
    {
        if (!sample.Cube.HasSeveralOfBoth)
            return Shrink(new AnchoredRows(FitAnchor(sample, options), sample, options), sample, options, cancellation);
        var index = IndexedInputs.BestIndex(sample, options);
        var ofCost = Estimate(IndexedInputs.AsCostFunction(sample, index, withMix: false), options, cancellation);
        return IndexedInputs.FitOf(sample, index, ofCost);
    }

    private static string? NegativeInput(Sample sample) =>
        FirstWhere(sample, ..sample.Cube.Inputs, value => value < 0) is { } where
            ? $"it takes powers of {where}"
            : null;

    private static string? NoInput(Sample sample) =>
        sample
            .Rows.Where(row => Orientation.Input.RayOf(sample.Cube, sample.Row(row)) is null)
            .Select(row => $"it takes the logarithm of the inputs' index, and {sample.NameOfRow(row)} has no input")
            .FirstOrDefault();

    private static Model AnchorOf(Fit fit) => ((MeanModel)fit.Model).Parts[^1];

    private static Model FitAnchor(Sample sample, FitOptions options)
    {
        // The problem is laid out first, since that refuses rows that no anchor could fit.
        var problem = new Formulation(sample, options with { Shrinkage = 0 }).Problem;
        var frame = ModelFrame.Of(sample, options);
        bool hasConstantReturns = options.Returns == Returns.Constant;
        if (sample.Cube.IsProduction)
        {
            var forms = new CesFit(sample.Drivers, problem.Weights);
            return new CesModel(frame, forms.Production(sample.Responses, problem.Context, hasConstantReturns));
        }
        var anchor = new AnchorFit(sample.Outputs, sample.Costs, problem.Context)
        {
            Weights = problem.Weights,
            HasConstantReturns = hasConstantReturns,
        };
        return new AnchorModel(frame, anchor.Run());
    }

    private static Fit Shrink(AnchoredRows rows, Sample sample, FitOptions options, CancellationToken cancellation)
    {
        var formulation = rows.Formulate(options);
        var solution = formulation.Solve(cancellation);

        // The anchor knows no slope bound, so under one it has no share. A floor would break constant returns.
        double share = options.SlopeBound is null ? options.Shrinkage / (options.Shrinkage + EvenShrinkage) : 0;
        double floor = options.Returns == Returns.Constant ? 0 : sample.Responses.Min() / 2;
        var model = new MeanModel(
            ModelFrame.Of(sample, options),
            [formulation.PlanesOf(solution), rows.Anchor],
            [1 - share, share],
            floor
        );
        return new Fit(sample, options, model, Certificate.Of(solution.Evidence))
        {
            Again = (other, token) => Shrink(rows, sample, other, token),
            LikelyObstacle = formulation.ObstacleTo(solution),
            FindFreedom = () => (1 - share) * formulation.FreedomOf(solution, cancellation),
        };
    }
}
