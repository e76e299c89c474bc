using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Regressions;

/// <summary>The small forms that an anchor is a mean of. Each is a straight line with one way of bending.</summary>
/// <param name="outputs">The outputs' columns. There may be none.</param>
/// <param name="count">The number of rows.</param>
internal sealed class AnchorForms(double[][] outputs, int count)
{
    private static readonly double[] Powers = [1.5, 2, 3];

    /// <summary>A kink lies at one of these quantiles of its size.</summary>
    private static readonly double[] KnotQuantiles = [0.5, 0.75, 0.9];

    private readonly Dictionary<AnchorTerm, double[]> _values = [];
    private readonly double[][] _rows =
    [
        .. Enumerable.Range(0, count).Select(row => Array.ConvertAll(outputs, y => y[row])),
    ];

    /// <summary>Each output, as a share of its greatest value.</summary>
    public AnchorTerm[] Line { get; } = [.. outputs.Select((_, q) => ShareOfOutput(outputs, q))];

    /// <summary>A term's value in each row.</summary>
    public double[] ValuesOf(AnchorTerm term)
    {
        if (!_values.TryGetValue(term, out double[]? values))
            _values[term] = values = Array.ConvertAll(_rows, row => term.Cost(row, marginal: []));
        return values;
    }

    /// <summary>What each form adds to the line.</summary>
    /// <param name="coefficients">Those of the line's terms in its best fit. They price the outputs.</param>
    /// <param name="hasConstantReturns">Whether only the mix of outputs may bend it, and not their size.</param>
    public IEnumerable<AnchorTerm[]> Bends(double[] coefficients, bool hasConstantReturns)
    {
        double[] prices = [.. Line.Select((term, q) => coefficients[q] * term.Prices[q])];
        double greatest = ValuesOf(new AnchorTerm(Gauge.Sum, prices)).Max();
        var sum = new AnchorTerm(Gauge.Sum, Vectors.Scaled(prices, greatest > 0 ? 1 / greatest : 0));
        var length = sum with { Gauge = Gauge.Length };
        var peak = sum with { Gauge = Gauge.Peak };
        return hasConstantReturns
            ?
            [
                [],
                [peak],
                [length],
                [peak, length],
            ]
            : BendsInSize(sum, length, peak);
    }

    private IEnumerable<AnchorTerm[]> BendsInSize(AnchorTerm sum, AnchorTerm length, AnchorTerm peak)
    {
        AnchorTerm[] squares = [.. Line.Select(term => term with { Power = 2 })];

        foreach (double power in Powers)
        {
            var curve = sum with { Power = power };
            yield return [curve];
            yield return [curve, peak];
            yield return [curve, .. squares];
            yield return [length, length with { Power = power }];
        }
        foreach (var kink in KinksOf(sum))
        {
            yield return [kink];
            yield return [kink, peak];
            yield return [kink, length];
        }
        foreach (var bottleneck in Line.SelectMany(KinksOf))
            yield return [bottleneck];
    }

    private static AnchorTerm ShareOfOutput(double[][] outputs, int output)
    {
        var prices = new double[outputs.Length];
        prices[output] = outputs[output].Max() is > 0 and var top ? 1 / top : 1;
        return new AnchorTerm(Gauge.Sum, prices);
    }

    private IEnumerable<AnchorTerm> KinksOf(AnchorTerm term) =>
        KnotQuantiles.Select(quantile => term with { Knot = Quantiles.Of(ValuesOf(term), quantile) });
}
