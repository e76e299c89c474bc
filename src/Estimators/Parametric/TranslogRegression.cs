namespace Sddf.Estimators.Parametric;

/// <summary>
/// Least squares of the response's logarithm on the drivers' logarithms and their products. With several inputs and
/// several outputs it is the input distance function, whose drivers are the inputs' ratios and the outputs.
/// </summary>
internal sealed class TranslogRegression : Regression
{
    public override string Name => "translog";

    public override Noise? FixedNoise => Noise.Proportional;

    internal override bool IndexesInputs => true;

    protected internal override string? Objection(Sample sample, FitOptions options)
    {
        int terms = TranslogModel.Terms(sample.Dimension - 1) + options.Context.Count;
        return NotPositive(sample, ..)
            ?? (sample.Count > terms ? null : $"it has {terms} terms, and only {sample.Count} rows to fit");
    }

    protected override Fit Estimate(Sample sample, FitOptions options, CancellationToken cancellation)
    {
        if (sample.Cube.HasSeveralOfBoth)
            return IndexedInputs.DistanceFunction(sample, ofCost => Estimate(ofCost, options, cancellation));

        var frame = ModelFrame.Of(sample, options);
        double[] LogsOf(double[] values, int column) =>
            Array.ConvertAll(values, value => TranslogModel.LogOf(sample.Cube, column, value));
        double[][] logs = frame.Response!.DriversOf<double[]>([.. sample.Columns.Select(LogsOf)]);
        double[][] terms = [.. logs, .. Flexibility.ProductsOf(logs)];
        double[] target = Array.ConvertAll(sample.Columns[frame.Response.Column], Math.Log);
        return new Fit(sample, options, new TranslogModel(frame, Coefficients(terms, target, sample, options)))
        {
            Terms = terms,
        };
    }
}
