using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>Reasons to doubt a period's results.</summary>
internal static class StudyWarnings
{
    public static IEnumerable<string> Of(PeriodResult period, StudyOptions options)
    {
        foreach (
            var (name, column) in period.Sample.Names.Zip(period.Sample.Columns).Where(_ => period.Sample.Count >= 10)
        )
        {
            foreach (double[] inward in new[] { column.OrderDescending().ToArray(), [.. column.Order()] })
            {
                // A second outlier must not hide the first, so the gap may come after one row or two.
                if (
                    Enumerable
                        .Range(1, 2)
                        .FirstOrDefault(at =>
                            Math.Abs(inward[at - 1] - inward[at]) > Math.Abs(inward[0] - inward[^1]) / 3
                        )
                    is > 0
                        and int far
                )
                {
                    yield return $"One outlier sets the unit cube: {period.Who(Array.IndexOf(column, inward[0]))} has {name} of {Say.Amount(inward[0])}, and {(far == 1 ? "the others" : "all but one other")} stop at {Say.Amount(inward[far])}. Directions, bounds and MSEs all depend on it.";
                }
            }
        }
        foreach (var summary in period.Estimators)
        {
            var result = summary.Result;
            var name = PeriodResult.NameOf(summary);
            if (
                result
                    .Folds.Select(fit => fit.Certificate)
                    .Append(summary.WholeFit)
                    .Count(proof => proof?.Converged == false)
                is > 0
                    and int unsolved
            )
            {
                yield return $"{unsolved} fits of {name} did not converge. See fits.csv.";
            }
            if (result.OutOfRange > 0)
                yield return $"{result.OutOfRange} rows lie outside the range of the {name} frontier that left them out, and are not in its MSEs.";
            if (result.Intervals is { Degenerate: > 0 } intervals)
                yield return $"{intervals.Degenerate} of {intervals.Resamples} resamples of {name} were degenerate. The intervals rest on the others.";
            if (result.Efficiency is { } split && Fits.FitReport.Doubt(split) is { } doubt)
                yield return $"{name}: {doubt}";
            if (
                result is { Estimator: CostEstimator.CnlsD, Direction: "median" }
                && Fits.FitReport.NoiseFree(period.Sample, summary.Direction!) is { } noiseFree
            )
            {
                yield return noiseFree;
            }
        }
        string[] atEnd =
        [
            .. period
                .Directions.Where(summary =>
                    options.SlopeBounds.Count > 1
                    && summary.Result.Folds.Any(fit =>
                        fit.SlopeBound == options.SlopeBounds.Min() || fit.SlopeBound == options.SlopeBounds.Max()
                    )
                )
                .Select(summary => summary.Result.Direction!),
        ];
        if (atEnd.Length > 0)
            yield return $"The chosen slope bound is an end of its grid ({Say.Span(options.SlopeBounds)}) in some folds for {Say.List(atEnd)}. A bound beyond it may do better: give --slope-bound a wider list.";
        double Negligible(int q) => 1e-6 * period.Sample.Cube.Range[0] / period.Sample.Cube.Range[q + 1];
        string[] free =
        [
            .. period.Outputs.Where(
                (_, q) =>
                    period.Directions.Any(summary =>
                        summary.Result.Grid.Any(point => point.MarginalCosts[q] <= Negligible(q))
                    )
            ),
        ];
        if (free.Length > 0)
            yield return $"CNLS-d gives a marginal cost of zero for {Say.List(free)} at some grid points. There the data do not pin the slope down; it does not mean that the output is free.";
    }
}
