using MathNet.Numerics.Distributions;
using Sddf.Estimators.Panels;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Simulations;

/// <summary>A synthetic panel.</summary>
/// <param name="Sample">Its rows, as they are observed.</param>
/// <param name="Layout">Their producers and periods.</param>
/// <param name="Gaps">The true persistent gap of each row's producer.</param>
/// <param name="Inefficiencies">The part of that which is inefficiency, before its mean is taken out.</param>
internal sealed record DrawnPanel(Sample Sample, PanelLayout Layout, double[] Gaps, double[] Inefficiencies);

/// <summary>
/// A panel whose truth is known. Three skewed outputs share a producer's size, and wander from period to period. Every
/// setting but the counts and the shares is a standard deviation in logarithms.
/// </summary>
internal sealed record PanelTruth
{
    private const int MostProducers = 100_000;
    private const double SizeSpread = 0.8;
    private const double MixSpread = 0.5;
    private const double FixedCost = 0.15;

    /// <summary>The variable cost at which congestion would double it.</summary>
    private const double Congestion = 15;

    /// <summary>A greater deviation gives columns that span more than a fit can certify.</summary>
    private const double GreatestDeviation = 2;

    private static readonly double[] Prices = [0.5, 0.3, 0.2];

    public int Producers { get; init; } = 300;

    public int Periods { get; init; } = 3;

    /// <summary>The chance that a row is missing.</summary>
    public double Missing { get; init; }

    /// <summary>Errors in the first output, which cost does not follow.</summary>
    public double OutputNoise { get; init; }

    /// <summary>Passing changes in the first output, which are real.</summary>
    public double Swings { get; init; }

    /// <summary>Each output's lasting change from one period to the next.</summary>
    public double Drift { get; init; } = 0.1;

    /// <summary>How much of a change in expected cost a producer's own cost follows.</summary>
    public double ShortRunShare { get; init; } = 1;

    /// <summary>The scale of a producer's half-normal persistent inefficiency.</summary>
    public double Inefficiency { get; init; }

    /// <summary>Lasting differences in cost that are no inefficiency.</summary>
    public double Differences { get; init; } = 0.1;

    public double TransientInefficiency { get; init; }

    public double CostNoise { get; init; } = 0.1;

    public static double Cost(double[] outputs)
    {
        double variable = Vectors.Dot(Prices, outputs);
        return FixedCost + variable + variable * variable / Congestion;
    }

    public static double[] MarginalCosts(double[] outputs) =>
        Vectors.Scaled(Prices, 1 + 2 * Vectors.Dot(Prices, outputs) / Congestion);

    public void Check()
    {
        double[] deviations = [OutputNoise, Swings, Drift, Inefficiency, Differences, TransientInefficiency, CostNoise];
        if (Producers is < 2 * Moment.FewestProducers or > MostProducers || Periods is < 2 or > Effects.MostLevels)
        {
            throw new InputException(
                $"A panel needs {2 * Moment.FewestProducers} to {MostProducers:N0} producers, "
                    + $"and 2 to {Effects.MostLevels} periods."
            );
        }
        if (Missing is not (>= 0 and <= 0.5) || ShortRunShare is not (>= 0 and <= 1))
            throw new InputException("missing must lie between 0 and 0.5, and short_run_share between 0 and 1.");
        if (!deviations.All(deviation => deviation is >= 0 and <= GreatestDeviation))
            throw new InputException($"A panel's standard deviations must lie between 0 and {GreatestDeviation}.");
    }

    public DrawnPanel Draw(Random random)
    {
        Row[] rows = [.. Enumerable.Range(1, Producers).SelectMany(producer => RowsOf(producer, random))];
        Variable[] outputs =
        [
            .. Prices.Select((_, q) => new Variable($"y{q + 1}", [.. rows.Select(row => row.Outputs[q])])),
        ];
        var layout = new PanelLayout(
            [.. rows.Select(row => $"{row.Producer}")],
            [.. rows.Select(row => $"{row.Period}")],
            [.. Enumerable.Range(1, Periods).Select(period => $"{period}")]
        );
        var gaps = rows.GroupBy(row => row.Producer)
            .ToDictionary(own => own.Key, own => own.Average(row => row.Persistent.Gap));
        return new DrawnPanel(
            new Sample([new Variable("cost", [.. rows.Select(row => row.Cost)])], outputs),
            layout,
            [.. rows.Select(row => gaps[row.Producer])],
            [.. rows.Select(row => row.Persistent.Inefficiency)]
        );
    }

    private static double LogCost(double[] logOutputs) => Math.Log(Cost(Array.ConvertAll(logOutputs, Math.Exp)));

    private static Error Draw(ComposedError error, Random random)
    {
        double inefficiency = Math.Abs(Normal.Sample(random, 0, error.SigmaU));
        return new Error(inefficiency - error.MeanInefficiency + Normal.Sample(random, 0, error.SigmaV), inefficiency);
    }

    /// <summary>Every case takes the same random numbers, so that cases differ by their settings alone.</summary>
    private IEnumerable<Row> RowsOf(int producer, Random random)
    {
        double size = Normal.Sample(random, 0, SizeSpread);
        double[] lasting = Array.ConvertAll(Prices, _ => Normal.Sample(random, size, MixSpread));
        double atFirst = LogCost(lasting);
        var persistent = Draw(new ComposedError(Inefficiency, Differences), random);
        for (int period = 1; period <= Periods; period++)
        {
            double[] logs = [Normal.Sample(random, lasting[0], Swings), .. lasting[1..]];

            // What cost fails to follow of a change in the outputs becomes part of the producer's gap.
            var own = persistent with { Gap = persistent.Gap + (1 - ShortRunShare) * (atFirst - LogCost(logs)) };
            var transient = Draw(new ComposedError(TransientInefficiency, CostNoise), random);
            double cost = Math.Exp(LogCost(logs) + own.Gap + transient.Gap);
            logs[0] = Normal.Sample(random, logs[0], OutputNoise);
            if (random.NextDouble() >= Missing)
                yield return new Row(producer, period, cost, Array.ConvertAll(logs, Math.Exp), own);
            lasting = Array.ConvertAll(lasting, log => Normal.Sample(random, log, Drift));
        }
    }

    private readonly record struct Error(double Gap, double Inefficiency);

    private sealed record Row(int Producer, int Period, double Cost, double[] Outputs, Error Persistent);
}
