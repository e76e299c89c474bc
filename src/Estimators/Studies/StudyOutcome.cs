namespace Sddf.Estimators.Studies;

/// <summary>All that a study found in one period, worked out so that a report need only word it.</summary>
internal sealed class StudyOutcome
{
    public StudyOutcome(StudyDesign design, StudyPeriod period, EstimatorSummary[] summaries, int recommended)
    {
        Sample = period.Sample;
        Options = design.Options;
        Grid = period.Grid;
        FoldNames = period.Folds.Names;
        FoldOfRow = period.Folds.NameOfRow;
        GridIsWithinData = Support.OfGrid(design.Sample, period.Grid);
        RowIsWithinData = period.Pick(Support.OfHeldOutRows(design));

        var standards = Standards.Among(summaries, recommended);
        Estimators = Array.ConvertAll(summaries, summary => new EstimatorOutcome(design, period, summary, standards));
        Columns = [.. Sample.Names.Zip(Sample.Columns, (name, values) => new ColumnSummary(name, values))];
        Outliers = [.. Outlier.In(Sample)];
        Swing = DirectionSwing.Of([.. Directions.Select(direction => direction.AtMedians)]);
        OutputsAtNoCost = [.. Sample.OutputNames.Where((_, output) => IsFreeSomewhere(output))];
    }

    public Sample Sample { get; }

    public StudyOptions Options { get; }

    public OutputGrid Grid { get; }

    public IReadOnlyList<string> FoldNames { get; }

    public IReadOnlyList<string> FoldOfRow { get; }

    /// <summary>CNLS-d along each direction, then the others.</summary>
    public IReadOnlyList<EstimatorOutcome> Estimators { get; }

    /// <summary>The recommended estimator, which the findings speak of.</summary>
    public EstimatorOutcome Lead => Estimators.First(estimator => estimator.IsRecommended);

    /// <summary>CNLS-d along the first direction.</summary>
    public EstimatorOutcome Paper => Estimators[0];

    /// <summary>The translog, if it predicts clearly better than the recommended estimator.</summary>
    public EstimatorOutcome? BetterTranslog =>
        Estimators.FirstOrDefault(each =>
            each is { Result.Estimator: CostEstimator.Translog, LogGainOverRecommended: { Mean: > 0, IsClear: true } }
        );

    /// <summary>A sentence on each estimator that the data rule out.</summary>
    public IReadOnlyList<string> LeftOut { get; init; } = [];

    /// <summary>Each row by the recommended estimator.</summary>
    public IReadOnlyList<UnitReading> Units { get; init; } = [];

    public IEnumerable<EstimatorOutcome> Directions =>
        Estimators.Where(estimator => estimator.Result.Estimator == CostEstimator.CnlsD);

    public IReadOnlyList<Relevance> Relevance { get; init; } = [];

    /// <summary>The cost's summary, then each output's.</summary>
    public IReadOnlyList<ColumnSummary> Columns { get; }

    public IReadOnlyList<bool> GridIsWithinData { get; }

    /// <summary>Whether each row lies within the outputs' ranges of the fit that left it out.</summary>
    public IReadOnlyList<bool> RowIsWithinData { get; }

    public IReadOnlyList<Outlier> Outliers { get; }

    /// <summary>Null with one direction.</summary>
    public DirectionSwing? Swing { get; }

    /// <summary>The outputs to which CNLS-d gives no marginal cost at some point of the grid.</summary>
    public IReadOnlyList<string> OutputsAtNoCost { get; }

    private bool IsFreeSomewhere(int output)
    {
        double negligible = Sample.Cube.UnscaleMarginalCost(output, AveragedCost.NegligibleSlope);
        var points = Directions.SelectMany(direction => direction.Result.Grid);
        return points.Any(point => point.MarginalCosts[output] <= negligible);
    }
}
