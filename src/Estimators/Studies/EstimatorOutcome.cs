namespace Sddf.Estimators.Studies;

/// <summary>One estimator's results, and how they stand against the others'.</summary>
internal sealed class EstimatorOutcome
{
    public EstimatorOutcome(StudyDesign design, StudyPeriod period, EstimatorSummary own, Baselines baselines)
    {
        var sample = period.Sample;
        Result = own.Result;
        Shape = own.Shape;
        Noise = own.Noise;
        AtMedians = Result.Grid[period.Grid.MedianPoint];
        IntervalsAtMedians = Result.IntervalsAt(period.Grid.MedianPoint);
        Elasticities = own.Elasticities ?? ElasticityIntervals.Of(period, Result.Grid, draws: [], design.Options.Level);
        RatioIsWithinData = Support.Of(design.View.Sample, Result.Ratios.Select(period.Grid.OutputsAtMpss));
        IsBest = ReferenceEquals(own, baselines.Best);
        IsRecommended = ReferenceEquals(own, baselines.Recommended);
        ExcessOverBest = Estimate.OfSquaresLess(own.CostErrors, baselines.Best.CostErrors, period.Producers);
        AgainstPaper = PairedMse.Of(own.CostErrors, baselines.Paper.CostErrors, period.Producers);
        NonPositive = sample
            .Responses.Where((cost, row) => cost - own.CostErrors[row] * sample.Cube.ResponseRange <= 0)
            .Count();
        UnconvergedTuningFits = own.FailedTuningFits;
        TypicalError = Statistics.TypicalError.Of(sample.Responses, Result.PredictedCosts);
        LogGainOverRecommended = Estimate.OfSquaresLess(
            baselines.Recommended.LogErrors,
            own.LogErrors,
            period.Producers
        );
        RowsByError = [.. sample.Rows.OrderByDescending(row => Math.Abs(own.CostErrors[row]))];
        UnconvergedFits = Result.Folds.Count(fit => fit.HasFailed()) + (own.WholeFit is { Converged: false } ? 1 : 0);
        ChoseAnOuterBound = Result.Folds.Any(fit => IsOuter(fit.SlopeBound, design.Options.SlopeBounds));
        if (own.Direction is not { } direction)
            return;

        if (Result.Estimator == CostEstimator.CnlsD && Result.Direction == Direction.Median.Name)
        {
            NoiseFreeColumns = design.Sample.Cube.NamesOfZeros(direction);
            WideTurn = own.Turn > NormalRule.WideTurn ? own.Turn : null;
        }
        if (Result.Efficiency is { } split)
            ExcessCost = ExcessCost.Of(split, sample.Responses);
        if (IsRecommended && Noise == Noise.Additive)
        {
            var predicted = Result.PredictedCosts;
            SpreadRatio = GrowingSpread.Of(predicted, sample.Responses.Zip(predicted, (cost, fit) => cost - fit));
        }
    }

    public EstimatorResult Result { get; }

    public CostShape Shape { get; }

    public Noise Noise { get; }

    /// <summary>The grid's point at which every output is at its median.</summary>
    public GridPoint AtMedians { get; }

    public Figures<Interval>? IntervalsAtMedians { get; }

    /// <summary>The marginal costs at the medians, with their intervals if it has any.</summary>
    public IReadOnlyList<Interval> LongRunCosts =>
        IntervalsAtMedians?.MarginalCosts ?? [.. AtMedians.MarginalCosts.Select(Interval.Bare)];

    /// <summary>At the medians, with intervals if it has any.</summary>
    public ElasticityIntervals Elasticities { get; }

    /// <summary>Whether each row of the ratio table has its most productive scale among the data.</summary>
    public IReadOnlyList<bool> RatioIsWithinData { get; }

    /// <summary>Whether it has the least cost MSE.</summary>
    public bool IsBest { get; }

    public bool IsRecommended { get; }

    /// <summary>The median size of a held-out error, as a share of the cost.</summary>
    public double TypicalError { get; }

    /// <summary>The held-out predictions of zero or less.</summary>
    public int NonPositive { get; }

    /// <summary>Its cost MSE less the best one, paired by row.</summary>
    public Estimate ExcessOverBest { get; }

    /// <summary>Its cost MSE beside that of CNLS-d along the first direction.</summary>
    public PairedMse AgainstPaper { get; }

    /// <summary>The recommended estimator's log MSE less its own, paired by row.</summary>
    public Estimate LogGainOverRecommended { get; }

    /// <summary>The rows, from the worst predicted to the best.</summary>
    public IReadOnlyList<int> RowsByError { get; }

    public int UnconvergedFits { get; }

    public int UnconvergedTuningFits { get; }

    /// <summary>Whether some fold chose the least or the greatest of several slope bounds.</summary>
    public bool ChoseAnOuterBound { get; }

    /// <summary>The columns in which the median direction is zero, if that is its direction.</summary>
    public IReadOnlyList<string> NoiseFreeColumns { get; } = [];

    /// <summary>The degrees from the median direction to its frontier's normal, if they are many.</summary>
    public double? WideTurn { get; }

    public ExcessCost? ExcessCost { get; }

    /// <summary>If it is recommended and takes noise to be additive, how its errors plainly grow with size.</summary>
    public double? SpreadRatio { get; }

    private static bool IsOuter(double? bound, IReadOnlyList<double> bounds) =>
        bounds.Count > 1 && (bound == bounds.Min() || bound == bounds.Max());
}
