namespace Sddf.Reports.Studies;

/// <summary>One estimator's efficiencies in one period.</summary>
internal sealed record EfficiencyLine(
    Period Period,
    string Estimator,
    string? Direction,
    Efficiency Split,
    ExcessCost? Excess
)
{
    /// <summary>With those of the stochastic frontier.</summary>
    public double RankCorrelation { get; init; } = double.NaN;

    /// <summary>The study's estimators that have any, and then the stochastic frontier.</summary>
    public static IEnumerable<EfficiencyLine> In(StudiedPeriod studied)
    {
        var (period, study) = studied;
        foreach (var estimator in study.Estimators)
        {
            if (estimator.Result is { Efficiency: { } split } result)
            {
                yield return new(period, result.Estimator.Name, result.Direction, split, estimator.ExcessCost)
                {
                    RankCorrelation = study.RankCorrelationOf(estimator),
                };
            }
        }
        if (study.Yardstick?.Split is { } stochastic)
        {
            yield return new(
                period,
                Sfa.Estimator.Name,
                Direction: null,
                stochastic,
                ExcessCost.Of(stochastic, study.Sample.Responses)
            );
        }
    }
}
