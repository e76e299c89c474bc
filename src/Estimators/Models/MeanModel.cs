using System.Text.Json;

namespace Sddf.Estimators.Models;

/// <summary>
/// A weighted mean of models of one response, which never goes below a floor. It is convex and rising if they are.
/// </summary>
/// <param name="frame">
/// The frame. If the parts have contexts of their own, its terms only name them, and give the values that hold when
/// no others are given.
/// </param>
/// <param name="parts">The models.</param>
/// <param name="weights">They sum to 1.</param>
/// <param name="floor">The least response.</param>
internal sealed class MeanModel(ModelFrame frame, Model[] parts, double[] weights, double floor) : Model(frame)
{
    public const string Word = "mean";

    /// <summary>The parts, in the frame's context.</summary>
    private readonly Model[] _placed = Array.ConvertAll(parts, part => part.In(frame.MeanOf));

    public IReadOnlyList<Model> Parts => parts;

    internal override string Kind => Word;

    /// <summary>A mean with no floor is that of a study's folds.</summary>
    internal override IReadOnlyList<Model> Replicates => double.IsFinite(floor) ? base.Replicates : parts;

    internal override double UprightSlope => parts.Max(part => part.UprightSlope);

    /// <summary>The plain mean of fits to different rows, in a context that is given by its columns' names.</summary>
    public static Model Of(Model[] fits, IEnumerable<(string Name, double Value)> context, Lazy<DataSupport> support)
    {
        double Coefficient(string name) =>
            fits.Average(fit => fit.Context.FirstOrDefault(effect => effect.Name == name)?.Coefficient ?? 0);
        var frame = fits[0].Frame with
        {
            Context =
            [
                .. context.Select(column => new ContextEffect(column.Name, Coefficient(column.Name), column.Value)),
            ],
            SlopeBound = null,
            Support = support,
        };
        return frame.Cube.HasSeveralOfBoth
            ? new RadialMean(RadialModel.FrameFrom(frame), fits)
            : new MeanModel(frame, fits, Array.ConvertAll(fits, _ => 1.0 / fits.Length), double.NegativeInfinity);
    }

    public static MeanModel Read(JsonElement json, ModelFrame frame)
    {
        Model[] parts = [.. json.Member("parts").EnumerateArray().Select(part => ModelJson.ReadPart(part, frame))];
        double[] weights = json.Numbers("weights", count => count > 0 && count == parts.Length);
        return new MeanModel(frame, parts, weights, json.Number("floor") ?? double.NegativeInfinity);
    }

    internal override Model In(Func<string, double> context) =>
        parts.Any(part => part.Context.Count > 0)
            ? new MeanModel(
                Frame with
                {
                    Context = [],
                },
                Array.ConvertAll(parts, part => part.In(context)),
                weights,
                floor
            )
            : base.In(context);

    internal override void WriteShape(Utf8JsonWriter json)
    {
        if (double.IsFinite(floor))
            json.WriteNumber("floor", floor);
        json.WriteNumbers("weights", weights);
        json.WriteStartArray("parts");
        foreach (var part in parts)
            ModelJson.WritePart(json, part);
        json.WriteEndArray();
    }

    internal override Formula? ShapeFormula() => Formula.MeanOf(parts, weights, floor);

    protected override double Evaluate(ReadOnlySpan<double> drivers, Span<double> slopes)
    {
        Span<double> ofPart = stackalloc double[slopes.Length];
        double value = 0;
        slopes.Clear();
        for (int at = 0; at < _placed.Length; at++)
        {
            value += weights[at] * _placed[at].Value(Response!, drivers, ofPart);
            Vectors.AddScaled(slopes, weights[at], ofPart);
        }
        if (value < floor)
            slopes.Clear();
        return Math.Max(value, floor);
    }
}
