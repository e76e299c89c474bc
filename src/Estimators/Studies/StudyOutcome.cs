namespace Sddf.Estimators.Studies;

/// <summary>All that a study found in one sample, worked out so that a report need only word it.</summary>
internal sealed class StudyOutcome
{
    /// <summary>A slope this small in the unit cube is zero, within the solver's tolerance.</summary>
    private const double NegligibleSlope = 1e-6;

    public StudyOutcome(StudyDesign design, EstimatorSummary[] summaries, Relevance[] relevance)
    {
        Sample = design.Sample;
        Options = design.Options;
        Grid = design.Grid;
        FoldNames = design.Folds.Names;
        FoldOfRow = Array.ConvertAll(design.Folds.OfRow, fold => FoldNames[fold]);
        Relevance = relevance;

        var best = summaries.MinBy(summary => summary.Result.CostMse.Mean)!;
        Estimators = Array.ConvertAll(summaries, summary => new EstimatorOutcome(design, summary, summaries[0], best));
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

    /// <summary>CNLS-d along the first direction, which the findings speak of.</summary>
    public EstimatorOutcome Lead => Estimators[0];

    public IEnumerable<EstimatorOutcome> Directions =>
        Estimators.Where(estimator => estimator.Result.Estimator == CostEstimator.CnlsD);

    public IReadOnlyList<Relevance> Relevance { get; }

    /// <summary>The cost's summary, then each output's.</summary>
    public IReadOnlyList<ColumnSummary> Columns { get; }

    public IReadOnlyList<Outlier> Outliers { get; }

    /// <summary>Null with one direction.</summary>
    public DirectionSwing? Swing { get; }

    /// <summary>The outputs to which CNLS-d gives no marginal cost at some point of the grid.</summary>
    public IReadOnlyList<string> OutputsAtNoCost { get; }

    private bool IsFreeSomewhere(int output)
    {
        double negligible = Sample.Cube.UnscaleMarginalCost(output, NegligibleSlope);
        var points = Directions.SelectMany(direction => direction.Result.Grid);
        return points.Any(point => point.MarginalCosts[output] <= negligible);
    }
}
