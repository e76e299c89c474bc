using MathNet.Numerics.LinearAlgebra;
using Sddf.Estimators.Regressions;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Parametric;

internal sealed class SfaEstimator : Estimator
{
    /// <summary>The intercept, σu and σv.</summary>
    private const int OtherParameters = 3;

    public override string Name => "sfa";

    public override string Title => "The stochastic frontier";

    public override FitFeatures Supports =>
        FitFeatures.Context | FitFeatures.Form | FitFeatures.Persistent | FitFeatures.TimeLimit;

    public override Noise? FixedNoise => Noise.Proportional;

    internal override bool IndexesInputs => true;

    internal override bool TakesPrices => true;

    protected internal override string? Objection(Sample sample, FitOptions options)
    {
        int drivers = sample.Dimension - 1;
        int parameters =
            drivers + FrontierTerms.PairsOf(drivers, options.Form).Length + options.Context.Count + OtherParameters;
        if (options.Persistent && !Producers.Of(options.Ids, sample.Count).HaveRepeats)
            return "persistent inefficiency needs ids that have several rows";
        return NotPositive(sample, ..)
            ?? (
                sample.Count > parameters
                    ? null
                    : $"it has {parameters} parameters, and only {sample.Count} rows to fit"
            );
    }

    protected override Fit Estimate(Sample sample, FitOptions options, CancellationToken cancellation)
    {
        if (sample.Cube.HasSeveralOfBoth)
            return IndexedInputs.DistanceFunction(sample, ofCost => Estimate(ofCost, options, cancellation));

        var frame = ModelFrame.Of(sample, options);
        var terms = new FrontierTerms(sample, options);
        Variable[] columns =
        [
            new("intercept", Array.ConvertAll(terms.Target, _ => 1.0)),
            .. terms.Shape,
            .. terms.Context,
        ];
        RequireIndependent(columns[1..], sample.Count);
        int[] producerOf = Producers.Of(options.Persistent ? options.Ids : null, sample.Count).OfRow;
        var found = new FrontierRegression(
            [.. columns.Select(column => column.Values.ToArray())],
            terms.Target,
            frame.Response!.IsInput ? 1 : -1,
            producerOf,
            cancellation
        );

        var coefficients = CoefficientsOf(found, columns, terms.Numeraire, options);
        var byName = coefficients[(1 + terms.Shape.Length)..^2].ToDictionary(term => term.Name);
        ContextEffect[] context =
        [
            .. options.Context.Select(column =>
                byName[column.Name] with
                {
                    Mean = column.Values.Average(),
                    Covariances = [],
                    Freedom = 0,
                }
            ),
        ];
        string[] prices = [.. options.Context.Where(column => column.IsPrice).Select(column => column.Name)];
        double intercept = found.Estimates[0] + context.Sum(term => term.Coefficient * term.Mean);
        var model = new TranslogModel(
            frame with
            {
                Context = context,
                Prices = prices,
            },
            terms.Centred(intercept, found.Estimates[1..(1 + terms.Shape.Length)])
        );

        var efficiencies = Array.ConvertAll(found.Inefficiencies, u => EfficiencyOf(u, options.Level));
        return new Fit(sample, options, model)
        {
            Context = context,
            PriceShares = Array.FindAll(context, term => prices.Contains(term.Name)),
            Stochastic = new(
                found.LogLikelihood,
                found.Estimates[^2],
                found.Estimates[^1],
                coefficients,
                Array.ConvertAll(producerOf, producer => efficiencies[producer])
            )
            {
                LikelihoodRatio = found.LikelihoodRatio,
                Inefficiencies = Array.ConvertAll(producerOf, producer => found.Inefficiencies[producer].Mean),
                HasNoNoise = found.HasNoNoise,
            },
        };
    }

    private static void RequireIndependent(Variable[] columns, int rows)
    {
        if (new ContextColumns(columns, rows, weights: null).Redundant is { } name)
        {
            throw new InputException(
                $"The stochastic frontier's term '{name}' is constant, or follows from those before it. "
                    + "Leave a column out."
            );
        }
    }

    /// <summary>The last price's share is one less the others', and stands after them.</summary>
    private static ContextEffect[] CoefficientsOf(
        FrontierRegression found,
        Variable[] columns,
        Variable? numeraire,
        FitOptions options
    )
    {
        List<Variable> named = [.. columns, new("sigma_u", []), new("sigma_v", [])];
        List<double> estimates = [.. found.Estimates];
        var covariance = found.Covariance;
        if (numeraire is not null)
        {
            int[] prices = [.. Enumerable.Range(0, columns.Length).Where(at => columns[at].IsPrice)];
            var cross = Vector<double>.Build.Dense(named.Count, at =>
                -prices.Sum(price => found.Covariance[price, at])
            );
            double own = -prices.Sum(price => cross[price]);
            covariance = covariance
                .InsertColumn(columns.Length, cross)
                .InsertRow(
                    columns.Length,
                    Vector<double>.Build.Dense([.. cross.SkipLast(2), own, .. cross.TakeLast(2)])
                );
            estimates.Insert(columns.Length, 1 - prices.Sum(price => found.Estimates[price]));
            named.Insert(columns.Length, numeraire);
        }

        ContextEffect[] effects =
        [
            .. named.Zip(estimates, (column, estimate) => new ContextEffect(column.Name, estimate, Mean: 0)),
        ];
        int freedom = columns[0].Values.Count - found.Estimates.Length;
        var tested = new CoefficientTests(effects, [.. named.Select(column => column.LevelOf)], covariance, freedom).At(
            options.Level
        );

        // A σ of zero is at the end of its range, where only the likelihood ratio tests it.
        return
        [
            .. tested[..^2],
            .. tested[^2..].Select(sigma => sigma with { Low = Math.Max(0, sigma.Low), PValue = double.NaN }),
        ];
    }

    /// <summary>
    /// The interval is between quantiles of u (Horrace and Schmidt 1996), and takes the parameters as known.
    /// </summary>
    private static Interval EfficiencyOf(TruncatedNormal u, double level) =>
        new(u.MeanEfficiency, Math.Exp(-u.ExceededWith((1 - level) / 2)), Math.Exp(-u.ExceededWith((1 + level) / 2)));
}
