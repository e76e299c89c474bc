using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Panels;

/// <summary>What is known of the passing swings in a panel's outputs.</summary>
internal enum Swings
{
    /// <summary>No output has any that stand out from chance.</summary>
    Unclear,
    Noise,

    /// <summary>Cost follows them.</summary>
    Real,
}

/// <summary>
/// How a producer's own cost follows its expected cost from one period to the next. A cost function compares
/// producers, so its marginal costs are of the long run.
/// </summary>
internal sealed class ShortRun
{
    /// <summary>
    /// Where noise is more of the changes' variance, the little that is left makes the share unstable.
    /// </summary>
    private const double MostNoise = 0.5;

    /// <param name="layout">The panel.</param>
    /// <param name="changes">Each link's change in log cost.</param>
    /// <param name="expectedChanges">Each link's change in log expected cost, at its observed outputs.</param>
    /// <param name="swings">Those of the outputs, which are the only source of noise in expected cost.</param>
    /// <param name="level">That of the intervals.</param>
    public ShortRun(PanelLayout layout, double[] changes, double[] expectedChanges, Swings swings, double level)
    {
        LinkSeries WhereBothAreKnown(double[] series) =>
            new(
                layout,
                series.Select((value, at) => double.IsNaN(changes[at] + expectedChanges[at]) ? double.NaN : value)
            );
        var expected = WhereBothAreKnown(expectedChanges);
        var covariance = WhereBothAreKnown(changes).Covariance(expected);
        var variance = expected.Variance;

        var noise = expected.NoiseVariance;
        bool mayBeNoisy = noise.IsKnown && swings != Swings.Real;
        NoiseVariance = swings == Swings.Noise && noise.IsClearlyPositive ? noise.Value : 0;
        IsDrownedInNoise = 2 * NoiseVariance > MostNoise * variance.Value;
        var plain = (covariance / variance).IntervalAt(level);
        Share = (IsDrownedInNoise, mayBeNoisy) switch
        {
            (true, _) => Interval.Unknown,
            (false, true) => Corrected(plain, covariance, variance, noise, level),
            (false, false) => plain,
        };

        double slope = plain.Estimate;
        if (!double.IsFinite(slope))
            return;
        double[] rests = [.. changes.Zip(expectedChanges, (change, by) => change - slope * by).Where(double.IsFinite)];
        double trend = rests.Average();
        double[] errors = Array.ConvertAll(rests, rest => rest - trend);
        double ErrorAt(double share) => Quantiles.ForPrediction(errors, share);
        Rule = new ForecastRule(slope, trend, ErrorAt((1 - level) / 2), ErrorAt((1 + level) / 2));
        TypicalError = Statistics.TypicalError.OfLogs(errors);
    }

    /// <summary>A short-run marginal cost over the long-run one; NaN if the panel cannot tell.</summary>
    public Interval Share { get; }

    /// <summary>What the outputs' noise gives to a row's log expected cost.</summary>
    public double NoiseVariance { get; }

    public bool IsDrownedInNoise { get; }

    /// <summary>Null if too few producers are linked.</summary>
    public ForecastRule? Rule { get; }

    /// <summary>The median error of that rule over the panel's own links, as a share of cost.</summary>
    public double TypicalError { get; } = double.NaN;

    /// <summary>
    /// The short-run marginal cost that goes with a long-run one, NaN unless the share is positive. The share comes
    /// from changes and the long run from levels, so their errors add up as independent ones do.
    /// </summary>
    public Interval Of(Interval longRun)
    {
        if (!(Share.Estimate > 0))
            return Interval.Unknown;
        double Reach(double ofCost, double ofShare) =>
            double.Hypot(Share.Estimate * (ofCost - longRun.Estimate), longRun.Estimate * (ofShare - Share.Estimate));

        double estimate = Share.Estimate * longRun.Estimate;
        return new(
            estimate,
            Math.Max(0, estimate - Reach(longRun.Low, Share.Low)),
            estimate + Reach(longRun.High, Share.High)
        );
    }

    /// <summary>
    /// Both ends of a change have the noise, which pulls the slope toward zero. The estimate takes out only noise that
    /// is clear. Its interval also allows for noise that is too little to be clear.
    /// </summary>
    private Interval Corrected(Interval plain, Moment covariance, Moment variance, Moment noise, double level)
    {
        var possible = noise with { Value = Math.Clamp(noise.Value, 0, MostNoise * variance.Value / 2) };
        var corrected = (covariance / (variance - 2 * possible)).IntervalAt(level);
        return NoiseVariance > 0 ? corrected : plain with { High = Math.Max(corrected.High, plain.High) };
    }
}
