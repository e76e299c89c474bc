namespace Sddf.Estimators.Prices;

/// <summary>
/// A cost function that is of degree one in the input prices, whose logarithms are among the context's columns. Their
/// shares are found first. Another estimator then fits the cost at the mean prices, by log error along cost.
/// </summary>
/// <param name="inner">That estimator.</param>
internal sealed class PricedEstimator(Estimator inner) : Estimator
{
    public override string Name => inner.Name;

    public override string Title => inner.Title;

    public override FitFeatures Supports =>
        (inner.Supports | FitFeatures.Context)
        & ~(FitFeatures.Direction | FitFeatures.Groups | FitFeatures.ProportionalNoise);

    public override Noise? FixedNoise => Noise.Proportional;

    public override bool KeepsShape => inner.KeepsShape;

    internal override string Description => inner.Description;

    internal override bool WatchesTheClock => true;

    /// <summary>The context's columns for some prices.</summary>
    /// <exception cref="InputException">One is not positive.</exception>
    public static IEnumerable<Variable> ColumnsOf(IEnumerable<Variable> prices, Func<int, string> nameOfRow)
    {
        foreach (var price in prices)
        {
            price.CheckIsPrice(price.Values.Count, nameOfRow);
            yield return new Variable(price.Name, [.. price.Values.Select(value => Math.Log(value))])
            {
                IsPrice = true,
            };
        }
    }

    /// <summary>An estimator with prices: itself if it takes them.</summary>
    public static Estimator Around(Estimator estimator) =>
        estimator.TakesPrices ? estimator : new PricedEstimator(estimator);

    internal override long Bytes(Sample sample, FitOptions options) => inner.Plan(sample, WithoutPrices(options));

    internal override FitOptions ForIntervals(FitOptions options) => inner.ForIntervals(options);

    internal override Fit Refit(Fit earlier, FitOptions options, CancellationToken cancellation)
    {
        var real = inner.Refit(earlier.Inner!, WithoutPrices(options), cancellation);
        return Nominal(earlier.Sample, options, real, earlier.PriceShares).By(this);
    }

    protected internal override string? Objection(Sample sample, FitOptions options)
    {
        bool takesLogErrors =
            inner.FixedNoise == Noise.Proportional || inner.Supports.HasFlag(FitFeatures.ProportionalNoise);
        if (!takesLogErrors || !inner.Supports.HasFlag(FitFeatures.Efficiency))
            return "it takes no prices, which need least squares of log errors";
        return sample.Cube.IsCostFunction
            ? NotPositive(sample, ..1) ?? inner.Objection(sample, options)
            : "prices need one input, the cost, and no undesirable outputs";
    }

    protected override Fit Estimate(Sample sample, FitOptions options, CancellationToken cancellation)
    {
        var shares = new PriceShares(sample, options).Estimate();
        var prices = options.Context.Where(column => column.IsPrice).Zip(shares).ToArray();
        double Real(double cost, int row) =>
            cost
            / Math.Exp(prices.Sum(price => price.Second.Coefficient * (price.First.Values[row] - price.Second.Mean)));
        var real = inner.Fit(sample.WithCosts([.. sample.Costs.Select(Real)]), WithoutPrices(options), cancellation);
        return real.HasSolution ? Nominal(sample, options, real, shares) : real;
    }

    private static FitOptions WithoutPrices(FitOptions options) =>
        options with
        {
            Context = [.. options.Context.Where(column => !column.IsPrice)],
        };

    private static Fit Nominal(Sample sample, FitOptions options, Fit real, IReadOnlyList<ContextEffect> shares)
    {
        Model WithPrices(Model model) =>
            model.With(
                model.Frame with
                {
                    Context = [.. model.Context, .. shares],
                    Prices = [.. shares.Select(share => share.Name)],
                }
            );
        var priced = WithPrices(real.Model);
        priced = priced.With(priced.Frame with { Replicates = [.. real.Model.Frame.Replicates.Select(WithPrices)] });
        var whole = real.Options with
        {
            Context = [.. real.Options.Context, .. options.Context.Where(column => column.IsPrice)],
        };
        return new Fit(sample, whole, priced, real.Proof)
        {
            Inner = real,
            PriceShares = shares,
            TypicalError = real.TypicalError,
            LikelyObstacle = real.LikelyObstacle,
        };
    }
}
