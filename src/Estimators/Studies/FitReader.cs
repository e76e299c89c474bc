namespace Sddf.Estimators.Studies;

/// <summary>Reads one estimator's finished fits, for a period at a time.</summary>
internal sealed class FitReader(StudyDesign design, string? directionName, FoldOutcome[] fits)
{
    /// <summary>The fit to all rows, if efficiency or the context needs one.</summary>
    public required Fit? Whole { get; init; }

    /// <summary>Each half-sample's reading of each period.</summary>
    public required GridReading[][] Draws { get; init; }

    public required int FailedTuningFits { get; init; }

    /// <summary>The split of all rows' residuals.</summary>
    public required Efficiency? Split { get; init; }

    private ModelFrame Frame => fits[0].Model.Frame;

    /// <param name="period">One of the study's.</param>
    /// <param name="place">Its place among them.</param>
    public EstimatorSummary Summarise(StudyPeriod period, int place)
    {
        double[] HeldOut(Func<FoldOutcome, double[]> values) =>
            period.Pick(design.Folds.InRowOrder(fits.Select(values)));

        var function = period.MeanOf(fits.Select(fit => fit.Model));
        double[] errors = [.. HeldOut(fit => fit.Errors).Select(error => period.InOwnCube(error, UnitCube.CostColumn))];
        double[] logErrors = HeldOut(fit => fit.LogErrors);
        var result = ResultOf(period, function, errors, HeldOut(fit => fit.RadialDistances)) with
        {
            LogMse = period.Folds.Mse(logErrors),
            Efficiency = Split is { } split ? Among(period, split) : null,
            Context = [.. (Whole?.Context ?? []).Select(InCost)],
        };
        GridReading[] draws = Array.ConvertAll(Draws, draw => draw[place]);
        if (draws.Length > 0)
            result = result with { Intervals = HalfSampling.Intervals(result.Grid, draws) };

        var shape = CostShape.Of(function, period.Sample, period.Grid);
        double[]? direction = directionName is not null ? [.. Frame.Direction.Select(period.InOwnCube)] : null;
        return new EstimatorSummary(result, errors, logErrors, shape, direction)
        {
            WholeFit = Whole?.Proof,
            Turn = fits.Average(fit => fit.Turn),
            Noise = Frame.Noise,
            FailedTuningFits = FailedTuningFits,
        };
    }

    private static Efficiency Among(StudyPeriod period, Efficiency split) =>
        split with
        {
            Scores = period.Pick(split.Scores),
            Ratios = split.Ratios is { } ratios ? period.Pick(ratios) : null,
        };

    /// <summary>A term in the logarithm stands as it is. A distance is given as its part along cost.</summary>
    private ContextEffect InCost(ContextEffect effect)
    {
        double alongCost = Frame.Direction[UnitCube.CostColumn] * Frame.Cube.CostRange;
        double unit = Frame.Noise == Noise.Proportional ? 1 : alongCost;
        return effect with { Coefficient = unit * effect.Coefficient, StandardError = unit * effect.StandardError };
    }

    private EstimatorResult ResultOf(StudyPeriod period, Model function, double[] errors, double[] radial)
    {
        var sample = period.Sample;
        var shares = Margins.SharesOfRows(function, sample);
        return new EstimatorResult
        {
            Direction = directionName,
            RadialMse = period.Folds.Mse(radial),
            CostMse = period.Folds.Mse(errors),
            OutOfRange = errors.Where((error, row) => !double.IsFinite(error + radial[row])).Count(),
            PredictedCosts = [.. sample.Costs.Zip(errors, (cost, error) => cost - error * sample.Cube.CostRange)],
            Folds = Array.ConvertAll(fits, fit => fit.Fit),
            Grid = period.Grid.Read(function),
            Ratios = period.Grid.ReadRatios(function),
            ShareAboveMpss = shares.AboveMpss,
            ShareWithNegativeMarginalCost = shares.WithNegativeSlope,
        };
    }
}
