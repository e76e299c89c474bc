using MathNet.Numerics.Distributions;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators;

/// <summary>
/// What explains DEA's scores, by the first algorithm of Simar and Wilson (2007). The inefficient rows' distances,
/// which are one over their scores, are a normal regression on the context that is cut off at 1.
/// </summary>
public static class SecondStage
{
    internal const int UsualDraws = 2000;

    /// <summary>
    /// The intercept, each column's coefficient and then σ, with standard errors, intervals and p-values from a
    /// parametric bootstrap. A positive coefficient means less efficiency. All are NaN if the likelihood has no
    /// maximum.
    /// </summary>
    /// <param name="fit">By DEA, along the rows' own values. It gives the level and the seed.</param>
    /// <param name="context">The columns.</param>
    /// <param name="draws">How many the bootstrap makes.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The fit is of another kind, or has too few inefficient rows.</exception>
    public static IReadOnlyList<ContextEffect> Of(
        Fit fit,
        IReadOnlyList<Variable> context,
        int draws = UsualDraws,
        CancellationToken cancellation = default
    )
    {
        var options = fit.Options;
        Check(fit.Estimator, fit.Sample, options, context, draws);
        double[] distances = DeaBootstrap.DistancesOf(fit);
        int[] rows = [.. Enumerable.Range(0, distances.Length).Where(row => distances[row] > DeaBootstrap.Efficient)];
        Variable[] columns = [.. context.Select(column => column.Among(rows))];
        RequireRows(columns, rows.Length);

        double[] means = Array.ConvertAll(columns, column => column.Values.Average());
        double[][] terms =
        [
            .. rows.Select(double[] (_, at) => [1, .. columns.Select((column, c) => column.Values[at] - means[c])]),
        ];
        double[] Figures(TruncatedRegression found) =>
            [
                1 + found.Coefficients[0] - Vectors.Dot(means, found.Coefficients.AsSpan(1)),
                .. found.Coefficients[1..],
                found.Sigma,
            ];
        string[] names = ["intercept", .. columns.Select(column => column.Name), "sigma"];
        if (TruncatedRegression.Of(terms, Array.ConvertAll(rows, row => distances[row] - 1)) is not { } regression)
            return Array.ConvertAll(names, name => new ContextEffect(name, double.NaN, Mean: 0));

        TruncatedRegression? Draw(int number)
        {
            var random = new RandomStream(options.Seed, Purpose.SecondStage, number);
            return TruncatedRegression.Of(
                terms,
                Array.ConvertAll(terms, row => regression.At(row).ExceededWith(1 - random.NextDouble()))
            );
        }
        var work = ParallelMap.On(options.Threads, cancellation);
        double[][] drawn = [.. work.Map(draws, Draw).OfType<TruncatedRegression>().Select(Figures)];
        ContextEffect[] effects =
        [
            .. Figures(regression)
                .Select(
                    (estimate, at) =>
                        Tested(names[at], estimate, Array.ConvertAll(drawn, draw => draw[at]), options.Level)
                ),
        ];
        return [.. effects[..^1], effects[^1] with { PValue = double.NaN }];
    }

    internal static void Check(
        Estimator estimator,
        Sample sample,
        FitOptions options,
        IReadOnlyList<Variable> context,
        int draws
    )
    {
        DeaBootstrap.CheckScores("The second stage of a context", estimator, options, draws);
        ContextColumns.Checked(context, sample.Count, weights: null);
    }

    private static void RequireRows(Variable[] columns, int rows)
    {
        if (rows < columns.Length + 3)
        {
            throw new InputException(
                $"The second stage has {columns.Length + 2} parameters, and only {rows} inefficient rows to fit."
            );
        }
        if (new ContextColumns(columns, rows, weights: null).Redundant is { } name)
        {
            throw new InputException(
                $"Among the inefficient rows, context column '{name}' is constant or follows from those before it. "
                    + "Leave it out."
            );
        }
    }

    /// <summary>
    /// The draws have a very long tail, in which σ and the coefficients grow together. So the interval is between their
    /// percentiles, which keep the sign right, and the standard error is half the range of their middle 68%.
    /// </summary>
    private static ContextEffect Tested(string name, double estimate, double[] drawn, double level)
    {
        double PercentileAt(double z) => Quantiles.Of(drawn, Normal.CDF(0, 1, z));
        int beyondZero = Math.Min(drawn.Count(draw => draw <= 0), drawn.Count(draw => draw >= 0));
        return new ContextEffect(name, estimate, Mean: 0)
        {
            StandardError = (PercentileAt(1) - PercentileAt(-1)) / 2,
            Low = Quantiles.Of(drawn, (1 - level) / 2),
            High = Quantiles.Of(drawn, (1 + level) / 2),
            PValue = Math.Min(1, 2 * (beyondZero + 1.0) / (drawn.Length + 1)),
        };
    }
}
