namespace Sddf.Estimators.Studies;

/// <summary>One direction's place in a search.</summary>
/// <param name="Name">The rule that gives it, or null for one that the search drew.</param>
/// <param name="Components">The direction in the unit cube, of length 1.</param>
/// <param name="RadialMse">Its cross-validated radial MSE.</param>
/// <param name="Excess">Its squared radial distance less the best direction's, paired by row.</param>
/// <param name="Sound">All its fits converged, and every row was in range.</param>
public sealed record DirectionScore(
    string? Name,
    IReadOnlyList<double> Components,
    Estimate RadialMse,
    Estimate Excess,
    bool Sound
)
{
    /// <summary>Whether it is within two paired standard errors of the best.</summary>
    public bool AsGoodAsBest => Sound && !(Excess.Mean > 0 && Excess.IsClear);
}

/// <summary>What the cost function's figures span over the directions that are as good as the best.</summary>
/// <param name="Percentiles">Each output's percentile.</param>
/// <param name="Best">The cost, each marginal cost and the MPSS under the best direction.</param>
/// <param name="Low">Their least values.</param>
/// <param name="High">Their greatest values.</param>
public sealed record DirectionBand(
    IReadOnlyList<int> Percentiles,
    IReadOnlyList<double> Best,
    IReadOnlyList<double> Low,
    IReadOnlyList<double> High
)
{
    internal Figures<Interval> Intervals() => Figures.Between(Best, Low, High);
}

/// <summary>What a search found.</summary>
/// <param name="Scores">Every direction tried, best first.</param>
/// <param name="Bands">One band for each point of the study's grid.</param>
public sealed record DirectionSearchResult(IReadOnlyList<DirectionScore> Scores, IReadOnlyList<DirectionBand> Bands)
{
    internal DirectionBand AtMedians() => Bands.First(band => OutputGrid.IsAllMedians(band.Percentiles));
}
