namespace Sddf.Estimators.Prices;

/// <summary>
/// The shares α in <c>cost = C(y)·Π wₖ^αₖ</c>, none negative and summing to 1. Over any one price, log cost is linear
/// in the other prices' log ratios to it. So they are a regression's, in which a translog's terms stand in for C.
/// </summary>
internal sealed class PriceShares(Sample sample, FitOptions options)
{
    private readonly Variable[] _prices = [.. options.Context.Where(column => column.IsPrice)];

    /// <summary>An interval is that of the share with no bounds, cut to them. It always holds the estimate.</summary>
    public ContextEffect[] Estimate()
    {
        var unbounded = Among(_prices);
        var shares = unbounded;
        while (shares.MinBy(share => share.Coefficient) is { Coefficient: < 0 } negative)
        {
            string[] kept = [.. shares.Select(share => share.Name).Except([negative.Name])];
            shares = Among([.. _prices.Where(price => kept.Contains(price.Name))]);
        }

        ContextEffect Bounded(ContextEffect free, Variable price)
        {
            double share = shares.FirstOrDefault(each => each.Name == free.Name)?.Coefficient ?? 0;
            return free with
            {
                Coefficient = share,
                Mean = price.Values.Average(),
                Low = Math.Clamp(free.Low, 0, share),
                High = Math.Clamp(free.High, Math.Min(1, share), 1),
                Covariances = [],
            };
        }
        return [.. unbounded.Zip(_prices, Bounded)];
    }

    /// <summary>The last price's share comes from a second regression, over the first.</summary>
    private ContextEffect[] Among(Variable[] prices) =>
        prices is [var only]
            ? [new ContextEffect(only.Name, Coefficient: 1, Mean: 0)]
            : [.. Over(prices[^1], prices[..^1]), Over(prices[0], prices[1..])[^1]];

    private ContextEffect[] Over(Variable numeraire, Variable[] others)
    {
        Variable Less(Variable logs) =>
            new(logs.Name, [.. logs.Values.Zip(numeraire.Values, (own, other) => own - other)]);
        double[] cost =
        [
            .. sample.Costs.Zip(numeraire.Values, (value, log) => value / Math.Exp(log - numeraire.Values[0])),
        ];
        var regression = new FitOptions
        {
            Context = [.. options.Context.Where(column => !column.IsPrice), .. others.Select(Less)],
            Weights = options.Weights,
            Ids = options.Ids,
            Level = options.Level,
        };
        if (new ContextColumns(regression.Context, sample.Count, weights: null).Names.Length < regression.Context.Count)
        {
            throw new InputException(
                "The prices' shares cannot be told apart: their ratios do not vary, or follow from the context. "
                    + "Give one index of them as --deflator."
            );
        }

        var outputs = sample.OutputNames.Zip(sample.Outputs, (name, values) =>
            new Variable(name, Flexibility.MadePositive(values))
        );
        var real = new Sample(
            [new(sample.Names[UnitCube.CostColumn], cost)],
            [.. outputs],
            bads: null,
            mayBeConstant: true
        );
        return [.. new TranslogRegression().Fit(real, regression).Context.TakeLast(others.Length)];
    }
}
