namespace Sddf.Estimators.Models;

/// <summary>
/// A technology of several inputs and several outputs that is known by the share of any inputs that some outputs need.
/// Its errors and its context are factors on all the inputs.
/// </summary>
internal abstract class RadialModel(ModelFrame frame) : Model(frame)
{
    /// <summary>
    /// A ray whose parts are this near to one multiple of the inputs is along them, but for rounding.
    /// </summary>
    private const double Rounding = 1e-9;

    /// <summary>
    /// Each point goes along its own inputs. The direction that stands for them all is that of their means.
    /// </summary>
    public static ModelFrame FrameFrom(ModelFrame frame) =>
        frame with
        {
            Own = Orientation.Input,
            Noise = Noise.Proportional,
            Direction = Orientation.Input.RayOf(frame.Cube, frame.Support!.Value.Means)!,
        };

    internal sealed override double InputShare(ReadOnlySpan<double> values, Span<double> slopes = default)
    {
        double factor = Math.Exp(Frame.Shift);
        double share = ShapeShare(values, slopes);
        foreach (ref double slope in slopes)
            slope *= factor;
        return factor * share;
    }

    /// <inheritdoc cref="Model.InputShare"/>
    protected abstract double ShapeShare(ReadOnlySpan<double> values, Span<double> slopes);

    protected sealed override double Evaluate(ReadOnlySpan<double> drivers, Span<double> slopes) =>
        throw new NotSupportedException("With several inputs and several outputs, no one column is the response.");

    private protected sealed override double ShapeDistance(ReadOnlySpan<double> point, ReadOnlySpan<double> ray)
    {
        double[] values = Cube.FromPoint(point);
        double[] along = [.. ray];
        if (Orientation.Input.RayOf(Cube, values) is { } own && MultipleOf(own, along) is { } multiple)
            return (1 - ShapeShare(values, [])) / multiple;

        // The share grows without bound as the inputs near zero, so the root is sought of a function that does not.
        double Inside(double step)
        {
            double share = ShapeShare(Cube.Move(values, step, along), []);
            return 2 / (1 + Math.Max(0, share)) - 1;
        }
        return Crossing.Nearest(Inside);
    }

    private static double? MultipleOf(double[] own, double[] ray)
    {
        double multiple = ray.Sum() / own.Sum();
        return own.Zip(ray).All(part => Math.Abs(multiple * part.First - part.Second) <= Rounding * ray.Sum())
            ? multiple
            : null;
    }
}
