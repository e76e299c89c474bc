using Sddf.Estimators.Regressions;
using Sddf.Estimators.Statistics;

namespace Sddf.Estimators.Parametric;

/// <summary>Local linear regression with cross-validated bandwidths. The context's terms are a quadratic's.</summary>
internal sealed class KernelEstimator(Estimator quadratic) : Estimator
{
    /// <summary>
    /// Cross-validation has fewer false minima the more rows there are, and each start costs their square.
    /// </summary>
    private const int ManyRows = 1000;
    private const int StartsForManyRows = 2;
    private const int StartsForFewRows = 5;

    public override string Name => "kernel";

    public override FitFeatures Supports => FitFeatures.Context | FitFeatures.TimeLimit;

    protected override Fit Estimate(Sample sample, FitOptions options, CancellationToken cancellation)
    {
        var frame = quadratic.Fit(sample, options, cancellation).Model.Frame;
        var response = frame.Response!;
        double[][] columns = sample.ScaledColumns();
        double[] responses = columns[response.Column];
        double alongResponse = sample.Cube.Sign(response.Column) * frame.Direction[response.Column];
        foreach (var (effect, column) in frame.Context.Zip(options.Context))
        {
            double[] centred = [.. column.Values.Select(value => value - effect.Mean)];
            Vectors.AddScaled(responses, -alongResponse * effect.Coefficient, centred);
        }

        double[][] drivers = response.DriversOf<double[]>(columns);
        var random = new RandomStream(options.Seed, Purpose.Bandwidths, options.Stream);
        int starts = sample.Count > ManyRows ? StartsForManyRows : StartsForFewRows;
        var chosen = Bandwidths.Choose(
            new KernelRegression(drivers, responses, linear: true),
            random,
            starts,
            cancellation
        );
        return new Fit(sample, options, new KernelModel(frame, drivers, responses, chosen.Bandwidths));
    }
}
