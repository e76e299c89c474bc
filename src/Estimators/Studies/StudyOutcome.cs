namespace Sddf.Estimators.Studies;

/// <summary>All that a study found in one period, worked out so that a report need only word it.</summary>
internal sealed class StudyOutcome
{
    /// <summary>An estimator predicts about as well as another if its typical error is at most this multiple.</summary>
    private const double AboutAsWell = 1.25;

    private readonly int[] _rows;

    public StudyOutcome(PeriodFits fits)
    {
        var (design, period, summaries, recommended) = fits;
        _rows = period.Rows;
        LeftOut = fits.LeftOut;
        Model = fits.Model;
        Readings = fits.Readings;
        Yardstick = fits.Yardstick;
        Relevance = fits.Relevance;
        Sample = period.Sample;
        Options = design.Options;
        Grid = period.Grid;
        FoldNames = period.Folds.Names;
        FoldOfRow = period.Folds.NameOfRow;
        GridIsWithinData = Support.OfGrid(design.View.Sample, period.Grid);
        RowIsWithinData = period.Pick(Support.OfHeldOutRows(design));

        var baselines = Baselines.Among(summaries, recommended);
        Estimators = Array.ConvertAll(summaries, summary => new EstimatorOutcome(design, period, summary, baselines));
        Whole = design.Sample.Among(period.Rows);
        Columns = [.. Whole.Names.Zip(Whole.Columns, (name, values) => new ColumnSummary(name, values))];
        Influences = fits.Influences;
        DirectionSensitivity = Sensitivity.Of([.. Directions.Select(direction => direction.AtMedians)]);
        EstimatorSensitivity = Sensitivity.Of([.. Rivals.Prepend(Lead).Select(estimator => estimator.AtMedians)]);
        double largest = Readings.Select(reading => reading.ExpectedCost).Where(double.IsFinite).DefaultIfEmpty().Max();
        Curve = new AverageCostCurve(new ScaleRay(design.View.Of(Model), Grid.Medians), Lead.AtMedians.Mpss, largest);
        OutputsAtNoCost = [.. Sample.DriverNames.Where((_, output) => IsFreeSomewhere(output))];
    }

    /// <summary>The response and the drivers.</summary>
    public Sample Sample { get; }

    /// <summary>All the inputs and outputs.</summary>
    public Sample Whole { get; }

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
            each.Result.Estimator == CostEstimator.Translog
            && each.LogGainOverRecommended is { Mean: > 0, IsClear: true }
        );

    public IReadOnlyList<Omission> LeftOut { get; }

    /// <summary>The recommended estimator's function.</summary>
    public Model Model { get; }

    /// <summary>Each row by the recommended estimator.</summary>
    public IReadOnlyList<ProducerReading> Readings { get; }

    /// <summary>The share of those rows that are larger than the most productive size of their own mix.</summary>
    public double ShareAboveMpss => Readings.Average(reading => reading.ScaleRatio > 1 ? 1 : 0);

    /// <inheritdoc cref="PeriodFits.Yardstick"/>
    public FrontierYardstick? Yardstick { get; }

    /// <summary>
    /// Between the efficiencies of the stochastic frontier and another estimator's; NaN if there is none.
    /// </summary>
    public double RankCorrelationOf(EstimatorOutcome estimator) =>
        estimator.ExcessCost is { } excess ? Yardstick?.RankCorrelation(excess.EfficiencyOf) ?? double.NaN : double.NaN;

    /// <summary>Each row in the light of the producer's other periods.</summary>
    public required IReadOnlyList<PanelReading> Histories { get; init; }

    public IEnumerable<EstimatorOutcome> Directions =>
        Estimators.Where(estimator => estimator.Result.Estimator == CostEstimator.CnlsD);

    public IReadOnlyList<Relevance> Relevance { get; }

    /// <summary>Each input's summary, then each output's.</summary>
    public IReadOnlyList<ColumnSummary> Columns { get; }

    public IReadOnlyList<bool> GridIsWithinData { get; }

    public bool MediansAreWithinData => GridIsWithinData[Grid.MedianPoint];

    /// <summary>Whether each row lies within the outputs' ranges of the fit that left it out.</summary>
    public IReadOnlyList<bool> RowIsWithinData { get; }

    /// <inheritdoc cref="PeriodFits.Influences"/>
    public IReadOnlyList<Influence> Influences { get; }

    /// <summary>Null with one direction.</summary>
    public Sensitivity? DirectionSensitivity { get; }

    /// <summary>Over the recommended estimator and its rivals; null if it has none.</summary>
    public Sensitivity? EstimatorSensitivity { get; }

    /// <summary>
    /// The other estimators that predict about as well as the recommended one, or else the next best. CNLS-d counts
    /// once.
    /// </summary>
    public IEnumerable<EstimatorOutcome> Rivals =>
        Estimators
            .Where(other => other.Result.Estimator != Lead.Result.Estimator)
            .OrderBy(other => other.TypicalError)
            .DistinctBy(other => other.Result.Estimator)
            .Where((other, rank) => rank == 0 || other.TypicalError <= AboutAsWell * Lead.TypicalError);

    /// <summary>By the recommended estimator.</summary>
    public AverageCostCurve Curve { get; }

    /// <summary>The outputs to which CNLS-d gives no marginal cost at some point of the grid.</summary>
    public IReadOnlyList<string> OutputsAtNoCost { get; }

    /// <summary>A row's value of a term of the context; null if the period has no such term.</summary>
    public double? ContextAt(int row, string name) =>
        Options.Context.FirstOrDefault(column => column.Name == name)?.Values[_rows[row]];

    /// <summary>The marginal cost below which the solver cannot tell one from zero.</summary>
    public double NegligibleCostOf(int output) => Margins.NegligibleSlope(Response.Only(Sample.Cube)!, output);

    private bool IsFreeSomewhere(int output)
    {
        var points = Directions.SelectMany(direction => direction.Result.Grid);
        return points.Any(point => point.MarginalCosts[output] <= NegligibleCostOf(output));
    }
}
