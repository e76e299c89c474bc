namespace Sddf.Estimators.Models;

/// <summary>
/// A what-if that gives only the inputs, or only the outputs, where the other side is no function's response. That side
/// takes the mix of the data's means, and is scaled until the point is on the frontier.
/// </summary>
/// <param name="Columns">The side.</param>
internal sealed record MissingSide(Range Columns)
{
    private bool IsInputs => Columns.Start.Value == 0;

    /// <summary>The point, and each column of the side with the range that one producer's error gives it.</summary>
    /// <param name="model">One that knows its data's means.</param>
    /// <param name="given">The other side.</param>
    public (Prediction Prediction, Interval[] Side) Answer(Model model, double[] given)
    {
        double[] mix = model.Frame.Support!.Value.Means[Columns];
        double[] ray = model.Cube.ToRay(Whole(mix, new double[given.Length]));
        double MultipleWith(double error)
        {
            var frontier = model.With(model.Frame with { Shift = model.Frame.Shift + Math.Log(error) });
            double distance = frontier.DistanceAlong(Whole(mix, given), ray);
            return Math.Max(0, IsInputs ? 1 - distance : 1 + distance);
        }

        double multiple = MultipleWith(error: 1);
        if (multiple is not (> 0 and < double.PositiveInfinity))
        {
            double[] unknown = Whole(Vectors.Scaled(mix, double.NaN), given);
            var nowhere = new Prediction(double.NegativeInfinity, unknown, Cost: null, MarginalCosts: [])
            {
                Standing = Standing.Impossible,
            };
            return (nowhere, Array.ConvertAll(mix, _ => Interval.Unknown));
        }
        double[] ends = model.Frame.Errors is { } band
            ? [MultipleWith(band.Low), MultipleWith(band.High)]
            : [double.NaN];
        return (
            Measurement.Of(model, Whole(Vectors.Scaled(mix, multiple), given)),
            Array.ConvertAll(mix, mean => new Interval(multiple * mean, ends.Min() * mean, ends.Max() * mean))
        );
    }

    private double[] Whole(double[] side, double[] given) => IsInputs ? [.. side, .. given] : [.. given, .. side];
}
