namespace Sddf.Estimators.Parametric;

/// <summary>Linear or quadratic regression, with no cross terms.</summary>
internal sealed class PolynomialRegression(string name, int degree) : Regression
{
    public override string Name => name;

    protected override Fit Estimate(Sample sample, FitOptions options, CancellationToken cancellation)
    {
        var frame = ModelFrame.Of(sample, options);
        double[][] columns = sample.ScaledColumns();
        double[][] terms =
        [
            .. from power in Enumerable.Range(1, degree)
            from column in frame.Response!.DriversOf<double[]>(columns)
            select Array.ConvertAll(column, value => Math.Pow(value, power)),
        ];
        double[] coefficients = Coefficients(terms, columns[frame.Response!.Column], sample, options);
        return new Fit(sample, options, new PolynomialModel(frame, coefficients)) { Terms = terms };
    }
}
