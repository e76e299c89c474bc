namespace Sddf.Estimators.Studies;

/// <summary>The cost that inefficiency accounts for, in the data's units.</summary>
internal sealed record ExcessCost(double Mean, IReadOnlyList<double> ByRow);

/// <summary>One estimator's results, and how they stand against the others'.</summary>
internal sealed class EstimatorOutcome
{
    public EstimatorOutcome(StudyDesign design, EstimatorSummary own, EstimatorSummary lead, EstimatorSummary best)
    {
        var sample = design.Sample;
        Result = own.Result;
        Shape = own.Shape;
        AtMedians = Result.Grid[design.Grid.MedianPoint];
        IntervalsAtMedians = Result.IntervalsAt(design.Grid.MedianPoint);
        IsBest = ReferenceEquals(own, best);
        ExcessOverBest = Estimate.OfSquaresLess(own.CostErrors, best.CostErrors);
        GainOverLead = Estimate.OfSquaresLess(lead.CostErrors, own.CostErrors);
        RowsByError = [.. Enumerable.Range(0, sample.Count).OrderByDescending(row => Math.Abs(own.CostErrors[row]))];
        UnconvergedFits = Result.Folds.Count(fit => fit.HasFailed()) + (own.WholeFit is { Converged: false } ? 1 : 0);
        ChoseAnOuterBound = Result.Folds.Any(fit => IsOuter(fit.SlopeBound, design.Options.SlopeBounds));
        if (own.Direction is not { } direction)
            return;

        if (Result.Estimator == CostEstimator.CnlsD && Result.Direction == Direction.Median.Name)
            NoiseFreeColumns = sample.Cube.NamesOfZeros(direction);
        if (Result.Efficiency is { } split)
        {
            double InCost(double distance) => distance * direction[UnitCube.CostColumn] * sample.Cube.CostRange;
            ExcessCost = new ExcessCost(InCost(split.Mean), [.. split.Scores.Select(InCost)]);
        }
    }

    public EstimatorResult Result { get; }

    public CostShape Shape { get; }

    /// <summary>The grid's point at which every output is at its median.</summary>
    public GridPoint AtMedians { get; }

    public Figures<Interval>? IntervalsAtMedians { get; }

    /// <summary>Whether it has the least cost MSE.</summary>
    public bool IsBest { get; }

    /// <summary>Its cost MSE less the best one, paired by row.</summary>
    public Estimate ExcessOverBest { get; }

    /// <summary>The lead's cost MSE less its own, paired by row.</summary>
    public Estimate GainOverLead { get; }

    /// <summary>The rows, from the worst predicted to the best.</summary>
    public IReadOnlyList<int> RowsByError { get; }

    public int UnconvergedFits { get; }

    /// <summary>Whether some fold chose the least or the greatest of several slope bounds.</summary>
    public bool ChoseAnOuterBound { get; }

    /// <summary>The columns in which the median direction is zero, if that is its direction.</summary>
    public IReadOnlyList<string> NoiseFreeColumns { get; } = [];

    public ExcessCost? ExcessCost { get; }

    private static bool IsOuter(double? bound, IReadOnlyList<double> bounds) =>
        bounds.Count > 1 && (bound == bounds.Min() || bound == bounds.Max());
}
