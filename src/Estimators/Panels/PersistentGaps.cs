using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Panels;

/// <summary>
/// How much of the gap between a producer's log cost and the expected lasts. The gaps are taken as a random effect for
/// each producer, and a transient part for each row.
/// </summary>
internal sealed class PersistentGaps
{
    /// <param name="layout">The panel.</param>
    /// <param name="gaps">Each row's <c>ln(cost/expected)</c>, or NaN.</param>
    /// <param name="functionVariances">The variance of each row's log expected cost, as an estimate.</param>
    /// <param name="outputNoise">
    /// The variance of that logarithm's noise, where it was corrected. It is then no longer in a row's step from the
    /// producer's mean, but its share is still in that mean.
    /// </param>
    public PersistentGaps(PanelLayout layout, double[] gaps, double[] functionVariances, double outputNoise)
    {
        Layout = layout;
        Gaps = gaps;
        Means = new ProducerMeans(gaps, layout.Producers);
        Persistence = Correlation();

        // The difference may come out below zero, which the variance cannot be, and it is never known to be zero.
        double ofMeans = Means.Covariance(Means);
        double excess = ofMeans - Means.WithinVariance * Means.MeanReciprocalCount;
        double error = ofMeans * Math.Sqrt(2.0 / Means.Counts.Count(count => count > 0));
        BetweenVariance = Persistence.IsKnown ? new TruncatedNormal(excess, error).Mean : double.NaN;

        // The same producers stand behind each period's function, so its error is much the same in all of them.
        var ofFunction = new ProducerMeans(functionVariances, layout.Producers);
        ErrorVariances =
        [
            .. ofFunction.Deviations.Zip(Means.Counts, (own, rows) => ofFunction.Overall + own + outputNoise / rows),
        ];
        Estimate GapOf(int producer)
        {
            double weight = BetweenVariance / VarianceOfMean(producer);
            return new Estimate(
                weight * (Means.Overall + Means.Deviations[producer]),
                Math.Sqrt((1 - weight) * BetweenVariance + weight * weight * ErrorVariances[producer])
            );
        }
        ByProducer = [.. Enumerable.Range(0, layout.Producers.Count).Select(GapOf)];
    }

    public PanelLayout Layout { get; }

    public double[] Gaps { get; }

    public ProducerMeans Means { get; }

    /// <summary>The correlation of a producer's gap with that of its next period.</summary>
    public Moment Persistence { get; }

    /// <summary>That of the producers' persistent gaps.</summary>
    public double BetweenVariance { get; }

    /// <summary>The variance of each producer's mean log expected cost, as an estimate.</summary>
    public double[] ErrorVariances { get; }

    /// <summary>Each producer's mean gap, shrunk by the share of it that is likely to be chance.</summary>
    public Estimate[] ByProducer { get; }

    /// <summary>That of the mean gaps of producers with as many rows as this one.</summary>
    public double VarianceOfMean(int producer) => BetweenVariance + Means.WithinVariance / Means.Counts[producer];

    private Moment Correlation()
    {
        LinkSeries At(Func<Link, int> end) =>
            new(
                Layout,
                Layout.Links.Select(link =>
                    double.IsNaN(Gaps[link.Earlier] + Gaps[link.Later]) ? double.NaN : Gaps[end(link)]
                )
            );
        var earlier = At(link => link.Earlier);
        var later = At(link => link.Later);
        return earlier.Covariance(later) / (earlier.Variance * later.Variance).Power(0.5);
    }
}
