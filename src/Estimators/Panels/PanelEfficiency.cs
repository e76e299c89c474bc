using MathNet.Numerics.RootFinding;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Panels;

/// <summary>
/// One split of a panel's gaps for all periods (Kumbhakar, Lien and Hardaker 2014). A producer's mean gap is persistent
/// inefficiency and a normal difference, and the rest of a row's is transient inefficiency and noise.
/// </summary>
internal sealed class PanelEfficiency
{
    /// <summary>
    /// Skew counts where it is this many standard errors above zero, a one-sided test at 5% (Coelli 1995). Its cube
    /// root gives σu, so chance alone would otherwise show much inefficiency in every other panel.
    /// </summary>
    private const double LeastSkewScore = 1.645;

    /// <summary>An interval mixes this many values of σu, from none to all of the producers' variance.</summary>
    private const int Mixed = 50;

    /// <summary>A value that is this much less likely than the likeliest is left out of the mix.</summary>
    private const double LeastLikelihood = 1e-4;

    /// <summary>In log cost, far finer than an efficiency is read.</summary>
    private const double Accuracy = 1e-7;

    private readonly PersistentGaps _gaps;
    private readonly ProducerMeans _means;
    private readonly int[] _known;

    public PanelEfficiency(PersistentGaps gaps, EfficiencyMethod method, double level)
    {
        _gaps = gaps;
        _means = gaps.Means;
        _known = [.. Enumerable.Range(0, _means.Counts.Length).Where(producer => _means.Counts[producer] > 0)];
        Persistent = SplitMeans(method);
        Transient = SplitSteps();
        var mix = LikelySigmas();
        PersistentRatios =
        [
            .. _means.Counts.Select((count, producer) => count > 0 ? RatioOf(producer, mix, level) : Interval.Unknown),
        ];
        TransientRatios = [.. gaps.Layout.Rows.Select(TransientRatio)];
    }

    /// <summary>Its noise is the differences between producers that are no inefficiency.</summary>
    public ComposedError Persistent { get; }

    /// <summary>Null if too few producers have three rows, since the steps of two are never skewed.</summary>
    public ComposedError? Transient { get; }

    public bool FindsPersistent => Persistent.SigmaU > 0;

    /// <summary>Null if it cannot be told.</summary>
    public bool? FindsTransient => Transient is { } error ? error.SigmaU > 0 : null;

    /// <summary>Each producer's persistent efficiency.</summary>
    public Interval[] PersistentRatios { get; }

    /// <summary>Each row's transient efficiency.</summary>
    public double[] TransientRatios { get; }

    /// <summary>Both parts together, for some rows.</summary>
    public Efficiency Overall(int[] rows)
    {
        double Ratio(int row) =>
            PersistentRatios[_gaps.Layout.Producers.OfRow[row]].Estimate
            * (Transient is null ? 1 : TransientRatios[row]);
        var transient = Transient ?? new ComposedError(0, Math.Sqrt(_means.WithinVariance));
        double sigmaU = double.Hypot(Persistent.SigmaU, transient.SigmaU);
        double sigmaV = double.Hypot(Persistent.SigmaV, transient.SigmaV);
        double[] ratios = Array.ConvertAll(rows, Ratio);
        var finding = sigmaU > 0 ? EfficiencyFinding.Detected : EfficiencyFinding.WrongSkew;
        return new Efficiency(finding, sigmaU, sigmaV, Array.ConvertAll(ratios, ratio => -Math.Log(ratio)))
        {
            Ratios = ratios,
        };
    }

    private static bool IsSkewed(double thirdMoment, double variance, double count) =>
        thirdMoment > LeastSkewScore * Math.Sqrt(6 * Math.Pow(variance, 3) / count);

    private static ComposedError AtMostAll(double variance, double sigmaU) =>
        ComposedError.Within(variance, Math.Min(sigmaU, ComposedError.GreatestSigmaU(variance)));

    private ComposedError SplitMeans(EfficiencyMethod method)
    {
        double[] means = Array.ConvertAll(_known, producer => _means.Deviations[producer]);
        bool isSkewed = IsSkewed(means.Average(mean => Math.Pow(mean, 3)), _means.Covariance(_means), means.Length);
        return AtMostAll(_gaps.BetweenVariance, isSkewed ? Efficiency.Of(means, method).SigmaU : 0);
    }

    /// <summary>The cubes of a producer's T steps add up to (T − 1)(T − 2)/T times the third moment.</summary>
    private ComposedError? SplitSteps()
    {
        double[] counts = Array.FindAll(_means.Counts, count => count > 2);
        double weight = counts.Sum(count => (count - 1) * (count - 2) / count);
        double third = _means.SumOfSteps(power: 3) / weight;
        double sigmaU = IsSkewed(third, _means.WithinVariance, weight) ? ComposedError.SigmaUOf(third) : 0;
        return counts.Length < Moment.FewestProducers ? null : AtMostAll(_means.WithinVariance, sigmaU);
    }

    private double TransientRatio(int row)
    {
        double rest = _gaps.Gaps[row] - _gaps.ByProducer[_gaps.Layout.Producers.OfRow[row]].Mean;
        return Transient is { } error && !double.IsNaN(rest)
            ? Math.Exp(-error.InefficiencyGiven(rest).Mean)
            : double.NaN;
    }

    private ComposedError ErrorOfMean(int producer, double sigmaU, double moreNoise = 0) =>
        ComposedError.Within(_gaps.VarianceOfMean(producer) + moreNoise, sigmaU);

    /// <summary>Values of σu, each with its share of the likelihood.</summary>
    private (double SigmaU, double Weight)[] LikelySigmas()
    {
        double greatest = ComposedError.GreatestSigmaU(_gaps.BetweenVariance);
        double[] sigmas = [.. Enumerable.Range(0, Mixed).Select(at => greatest * (at + 0.5) / Mixed)];
        double[] logs = Array.ConvertAll(sigmas, sigmaU =>
            _known.Sum(producer => ErrorOfMean(producer, sigmaU).LogDensity(_means.Deviations[producer]))
        );
        double[] weights = Array.ConvertAll(logs, log => Math.Exp(log - logs.Max()));
        double total = weights.Where(weight => weight > LeastLikelihood).Sum();
        return
        [
            .. sigmas
                .Zip(weights)
                .Where(each => each.Second > LeastLikelihood)
                .Select(each => (each.First, each.Second / total)),
        ];
    }

    /// <summary>
    /// The interval is between quantiles of the inefficiency, given the producer's mean gap (Horrace and Schmidt 1996).
    /// Mixing those distributions over σu allows for its error, and that of the expected cost counts as noise.
    /// </summary>
    private Interval RatioOf(int producer, (double SigmaU, double Weight)[] mix, double level)
    {
        double gap = _means.Deviations[producer];
        TruncatedNormal Given(double sigmaU) =>
            ErrorOfMean(producer, sigmaU, _gaps.ErrorVariances[producer]).InefficiencyGiven(gap);
        var parts = Array.ConvertAll(mix, each => (Inefficiency: Given(each.SigmaU), each.Weight));
        double farthest = parts.Max(part => part.Inefficiency.Farthest);
        double ExceededWith(double chance) =>
            Brent.FindRoot(
                u => parts.Sum(part => part.Weight * part.Inefficiency.ChanceAbove(u)) - chance,
                0,
                farthest,
                Accuracy
            );

        double expected = ErrorOfMean(producer, Persistent.SigmaU).InefficiencyGiven(gap).Mean;
        double most = Math.Max(expected, ExceededWith((1 - level) / 2));
        double least = Math.Min(expected, ExceededWith((1 + level) / 2));
        return new Interval(Math.Exp(-expected), Math.Exp(-most), Math.Exp(-least));
    }
}
