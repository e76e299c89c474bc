namespace Sddf.Estimators.Studies;

/// <summary>Reads one estimator's finished fits, for a period at a time.</summary>
internal sealed class FitReader(Contender contender, Learner learner, FoldOutcome[] fits)
{
    /// <summary>The fit to all rows, if efficiency or the context needs one.</summary>
    public required Trained? Whole { get; init; }

    /// <summary>Each half-sample's reading of each period.</summary>
    public required GridReading[][] Draws { get; init; }

    public required int FailedTuningFits { get; init; }

    /// <summary>The split of all rows' residuals.</summary>
    private Efficiency? Split =>
        field ??= (contender.EfficiencyMethod, learner.Noise) switch
        {
            (null, _) => null,
            ({ } method, Noise.Proportional) => Efficiency.OfLogs(Whole!.Residuals, method),
            ({ } method, Noise.Additive) => Efficiency.Of(Whole!.Residuals, method),
        };

    /// <param name="period">One of the study's.</param>
    /// <param name="place">Its place among them.</param>
    public EstimatorSummary Summarise(StudyPeriod period, int place)
    {
        double[] HeldOut(Func<FoldOutcome, double[]> values) =>
            period.Pick(learner.Design.Folds.InRowOrder(fits.Select(values)));

        var function = period.MeanCostOf(learner, fits.Select(fit => fit.Trained));
        double[] errors =
        [
            .. HeldOut(fit => fit.CostErrors).Select(error => period.InOwnCube(error, UnitCube.CostColumn)),
        ];
        double[] logErrors = HeldOut(fit => fit.LogErrors);
        var result = ResultOf(period, function, errors, HeldOut(fit => fit.RadialDistances)) with
        {
            LogMse = period.Folds.Mse(logErrors),
            Efficiency = Split is { } split ? Among(period, split) : null,
            Context = Array.ConvertAll(Whole?.Context ?? [], InCost),
        };
        GridReading[] draws = Array.ConvertAll(Draws, draw => draw[place]);
        if (draws.Length > 0)
            result = result with { Intervals = HalfSampling.Intervals(result.Grid, draws) };

        var shape = CostShape.Of(function, period.Sample, period.Grid);
        double[]? direction = contender.KeepsShape ? [.. learner.Direction.Select(period.InOwnCube)] : null;
        return new EstimatorSummary(result, errors, logErrors, shape, direction)
        {
            WholeFit = Whole?.Fit.Certificate,
            Turn = fits.Average(fit => fit.Trained.Turn),
            Noise = learner.Noise,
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
        double alongCost = learner.Direction[UnitCube.CostColumn] * learner.Sample.Cube.CostRange;
        double unit = learner.Noise == Noise.Proportional ? 1 : alongCost;
        return effect with { Coefficient = unit * effect.Coefficient, StandardError = unit * effect.StandardError };
    }

    private EstimatorResult ResultOf(StudyPeriod period, AveragedCost function, double[] errors, double[] radial)
    {
        var sample = period.Sample;
        var shares = function.SharesOfRows(sample);
        return new EstimatorResult
        {
            Estimator = contender.Estimator,
            Direction = contender.Direction?.Name,
            RadialMse = period.Folds.Mse(radial),
            CostMse = period.Folds.Mse(errors),
            OutOfRange = errors.Where((error, row) => !double.IsFinite(error + radial[row])).Count(),
            PredictedCosts = [.. sample.Costs.Zip(errors, (cost, error) => cost - error * sample.Cube.CostRange)],
            Folds = Array.ConvertAll(fits, fit => fit.Trained.Fit),
            Grid = period.Grid.Read(function),
            Ratios = period.Grid.ReadRatios(function),
            ShareAboveMpss = shares.AboveMpss,
            ShareWithNegativeMarginalCost = shares.WithNegativeMarginalCost,
        };
    }
}
