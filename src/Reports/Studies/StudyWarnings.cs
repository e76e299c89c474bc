using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>Reasons to doubt a period's results.</summary>
internal static class StudyWarnings
{
    private const string UseLogs = "The proportional estimator, like 'sddf fit --noise proportional', allows for that.";

    public static IEnumerable<string> Of(StudiedPeriod studied)
    {
        var (period, study) = studied;
        string?[] warnings =
        [
            .. study.LeftOut,
            .. study.Outliers.Select(outlier => About(outlier, period)),
            .. study.Estimators.SelectMany(About),
            AboutTranslog(study),
            AboutExcessCosts(study),
            AboutSlopeBounds(study),
            AboutFreeOutputs(study.OutputsAtNoCost),
        ];
        return period.Warnings.Concat(warnings.OfType<string>().Select(period.Prefixed));
    }

    private static string About(Outlier outlier, Period period)
    {
        string others = outlier.IsAlone ? "the others" : "all but one other";
        return $"One outlier sets the unit cube: {period.Who(outlier.Row)} has {outlier.Column} of "
            + $"{Say.Amount(outlier.Value)}, and {others} stop at {Say.Amount(outlier.OthersStopAt)}. "
            + "Directions, bounds and MSEs all depend on it.";
    }

    private static IEnumerable<string?> About(EstimatorOutcome estimator)
    {
        var result = estimator.Result;
        string name = estimator.Name();
        if (estimator.UnconvergedFits > 0)
        {
            yield return $"{Say.Count(estimator.UnconvergedFits, "fit", "fits")} of {name} did not converge. "
                + "See fits.csv.";
        }
        if (estimator.UnconvergedTuningFits > 0)
        {
            yield return $"{Say.Count(estimator.UnconvergedTuningFits, "tuning fit", "tuning fits")} of {name} "
                + "did not converge, so its slope bound or shrinkage may be ill chosen.";
        }
        if (result.OutOfRange > 0)
        {
            yield return $"The {name} frontier does not reach {Say.Count(result.OutOfRange, "row", "rows")} "
                + "that it had not seen, which its MSEs leave out.";
        }
        if (result.Intervals is { Degenerate: > 0 } intervals)
        {
            yield return $"{intervals.Degenerate} of {intervals.Resamples} resamples of {name} came out degenerate. "
                + "The intervals rest on the others.";
        }
        if (Caveats.About(result.Efficiency) is { } doubt)
            yield return $"{name}: {doubt}";
        yield return Caveats.AboutNoiseFree(estimator.NoiseFreeColumns);
        yield return Caveats.AboutTurn(estimator.WideTurn, "--directions median,normal");
        yield return Caveats.AboutSpread(estimator.SpreadRatio, UseLogs);
    }

    private static string? AboutTranslog(StudyOutcome study)
    {
        if (study.BetterTranslog is not { } translog)
            return null;
        return $"The translog predicts clearly better than {study.Lead.Name()}: its log MSE is "
            + $"{Say.Fixed(translog.Result.LogMse.Mean, 3)} against {Say.Fixed(study.Lead.Result.LogMse.Mean, 3)}. "
            + "The data may not be convex, or may mix kinds of producer: try --context, or a narrower --where.";
    }

    /// <summary>Once a period: for the first estimator that has any.</summary>
    private static string? AboutExcessCosts(StudyOutcome study)
    {
        var first = study.LeadFirst().FirstOrDefault(each => each.ExcessCost is { Impossible: > 0 });
        return first is null ? null : $"{first.Name()}: {Caveats.About(first.ExcessCost, UseLogs)}";
    }

    private static string? AboutSlopeBounds(StudyOutcome study)
    {
        string[] directions =
        [
            .. study.Directions.Where(each => each.ChoseAnOuterBound).Select(each => each.Result.Direction!),
        ];
        if (directions.Length == 0)
            return null;
        return $"The chosen slope bound is an end of its grid ({Say.Span(study.Options.SlopeBounds)}) "
            + $"in some folds for {Say.List(directions)}. "
            + "A bound beyond it may do better: give --slope-bound a wider list.";
    }

    private static string? AboutFreeOutputs(IReadOnlyList<string> outputs)
    {
        if (outputs.Count == 0)
            return null;
        return $"CNLS-d gives a marginal cost of zero for {Say.List(outputs)} at some grid points. "
            + "There the data do not pin the slope down; it does not mean that the output is free.";
    }
}
