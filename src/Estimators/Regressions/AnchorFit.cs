namespace Sddf.Estimators.Regressions;

/// <summary>
/// Fits an <see cref="Anchor"/> by log error. All its terms at once would follow the noise, so it is a mean of the
/// small <see cref="AnchorForms"/>, weighted by Schwarz's criterion.
/// </summary>
/// <param name="outputs">The outputs' columns.</param>
/// <param name="costs">All positive.</param>
/// <param name="context">Orthonormal columns, whose part of the log errors is left out of the function.</param>
internal sealed class AnchorFit(double[][] outputs, double[] costs, double[][] context)
{
    private readonly AnchorForms _forms = new(outputs, costs.Length);
    private readonly double[] _ones = Array.ConvertAll(costs, _ => 1.0);

    /// <summary>Each row's weight, with a mean of 1.</summary>
    public double[]? Weights { get; init; }

    /// <summary>
    /// Whether cost must go in proportion to the outputs, with no fixed cost and no bend along a ray.
    /// </summary>
    public bool HasConstantReturns { get; init; }

    /// <summary>
    /// If errors are of one size whatever the cost, a log error is the surer the greater the cost. Where that explains
    /// a first fit's errors better, the rows are weighted so and fitted again.
    /// </summary>
    public Anchor Run()
    {
        double[] precisions = Array.ConvertAll(Weights ?? _ones, Math.Sqrt);
        var proportional = new LogErrorSum(costs, context, precisions);
        var first = MeanOfForms(proportional);

        double[] fitted = Vectors.Scaled(_ones, first.FixedCost);
        foreach (var term in first.Terms)
            Vectors.AddScaled(fitted, 1, _forms.ValuesOf(term));

        // With precisions whose product is 1, the lesser loss is the greater likelihood.
        double[] bySize = Vectors.Scaled(fitted, Math.Exp(-fitted.Average(Math.Log)));
        var additive = new LogErrorSum(
            costs,
            context,
            [.. bySize.Zip(precisions, (size, precision) => size * precision)]
        );
        return additive.LossOf(fitted) < proportional.LossOf(fitted) ? MeanOfForms(additive) : first;
    }

    private Anchor MeanOfForms(LogErrorSum regression)
    {
        var line = Fit(regression, _forms.Line);
        var bends = _forms.Bends(line.Coefficients, HasConstantReturns);
        Form[] forms = [.. bends.Select(bend => Fit(regression, [.. _forms.Line, .. bend]))];
        double[] weights = SchwarzWeights.Of(Array.ConvertAll(forms, form => form.Criterion));

        var terms =
            from weighted in forms.Zip(weights)
            from part in weighted.First.Terms.Zip(weighted.First.Coefficients)
            where part.Second > 0
            group weighted.Second * part.Second by part.First into shares
            select shares.Key with
            {
                Coefficient = shares.Sum(),
            };
        return new Anchor(Vectors.Dot(weights, Array.ConvertAll(forms, form => form.FixedCost)), [.. terms]);
    }

    private Form Fit(LogErrorSum regression, AnchorTerm[] terms)
    {
        double[] constant = HasConstantReturns ? new double[costs.Length] : _ones;
        var (coefficients, loss) = regression.Fit([constant, .. terms.Select(_forms.ValuesOf)]);
        int parameters = terms.Length + terms.Count(term => term.Knot > 0);
        double criterion = SchwarzWeights.Criterion(loss, costs.Length, parameters);
        return new Form(terms, coefficients[0], coefficients[1..], criterion);
    }

    private sealed record Form(AnchorTerm[] Terms, double FixedCost, double[] Coefficients, double Criterion);
}
