namespace Sddf.Estimators.Studies;

/// <summary>Reads one estimator's finished fits, for a period at a time.</summary>
internal sealed class FitReader(StudyDesign design, string? directionName, FoldOutcome[] fits)
{
    /// <summary>The fit to all rows, if efficiency or the context needs one.</summary>
    public required Fit? Whole { get; init; }

    public required int FailedTuningFits { get; init; }

    /// <summary>The split of all rows' residuals.</summary>
    public required Efficiency? Split { get; init; }

    private ModelFrame Frame => fits[0].Model.Frame;

    public EstimatorSummary Summarise(StudyPeriod period)
    {
        double[] HeldOut(Func<FoldOutcome, double[]> values) =>
            period.Pick(design.Folds.InRowOrder(fits.Select(values)));

        var function = period.FunctionOf(fits.Select(fit => fit.Model));
        double[] errors = [.. HeldOut(fit => fit.Errors).Select(period.InOwnCube)];
        double[] logErrors = HeldOut(fit => fit.LogErrors);
        var result = ResultOf(period, function, errors, HeldOut(fit => fit.RadialDistances)) with
        {
            PredictedCosts = HeldOut(fit => fit.Predictions),
            LogMse = period.Folds.Mse(logErrors),
            Efficiency = Split is { } split ? period.Pick(split) : null,
            Context = [.. (Whole?.Context ?? []).Select(InCost)],
        };

        var shape = CostShape.Of(function, period.Sample, period.Grid);
        double[]? direction = directionName is not null ? Frame.Direction : null;
        return new EstimatorSummary(result, errors, logErrors, shape, direction)
        {
            WholeFit = Whole?.Proof,
            Turn = fits.Average(fit => fit.Turn),
            Noise = Frame.Noise,
            FailedTuningFits = FailedTuningFits,
        };
    }

    /// <summary>A term in the logarithm stands as it is. A distance is given in cost, with the outputs held.</summary>
    private ContextEffect InCost(ContextEffect effect) =>
        Frame.Noise == Noise.Proportional ? effect : effect.Times(new FitOverview(Whole!).PerResidual);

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
            Folds = Array.ConvertAll(fits, fit => fit.Fit),
            Grid = period.Grid.Read(function),
            Ratios = period.Grid.ReadRatios(function),
            ShareAboveMpss = shares.AboveMpss,
            ShareWithNegativeMarginalCost = shares.WithNegativeSlope,
        };
    }
}
