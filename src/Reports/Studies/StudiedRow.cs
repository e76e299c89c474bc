using Sddf.Estimators.Studies;

namespace Sddf.Reports.Studies;

/// <summary>One row of the data, by the recommended estimator.</summary>
/// <param name="Studied">Its period.</param>
/// <param name="At">Its place there.</param>
internal sealed record StudiedRow(StudiedPeriod Studied, int At)
{
    public Period Period => Studied.Period;

    public double Cost => Reading.Observed;

    public ProducerReading Reading => Studied.Study.Readings[At];

    public PanelReading History => Studied.Study.Histories[At];

    /// <summary>The share by which its cost exceeds the expected; NaN if none can be expected.</summary>
    public double Gap =>
        Reading.ExpectedCost is > 0 and < double.PositiveInfinity ? Cost / Reading.ExpectedCost - 1 : double.NaN;

    public double? FrontierEfficiency => Studied.Study.Yardstick?.Split?.Ratios?[At];

    public double? Efficiency => Studied.Study.Lead.ExcessCost?.EfficiencyOf(At);
}
