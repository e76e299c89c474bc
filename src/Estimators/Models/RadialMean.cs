using System.Text.Json;

namespace Sddf.Estimators.Models;

/// <summary>The mean of the shares of the inputs that some models say are needed.</summary>
/// <param name="frame">Its terms only name the parts' context, and give the values that hold by default.</param>
/// <param name="parts">Any models of its variables.</param>
internal sealed class RadialMean(ModelFrame frame, Model[] parts) : RadialModel(frame)
{
    public const string Word = "radial-mean";

    private readonly Model[] _placed = Array.ConvertAll(parts, part => part.In(frame.MeanOf));

    internal override string Kind => Word;

    internal override IReadOnlyList<Model> Replicates => parts;

    public static RadialMean Read(JsonElement json, ModelFrame frame) =>
        new(frame, ModelJson.ReadWhole(json, "parts", frame));

    internal override Model In(Func<string, double> context) =>
        new RadialMean(Frame with { Context = [] }, Array.ConvertAll(parts, part => part.In(context)));

    internal override void WriteShape(Utf8JsonWriter json) => ModelJson.WriteWhole(json, "parts", parts);

    internal override Formula? ShapeFormula() =>
        Formula.MeanOf(parts, Array.ConvertAll(parts, _ => 1.0 / parts.Length), double.NegativeInfinity);

    protected override double ShapeShare(ReadOnlySpan<double> values, Span<double> slopes)
    {
        Span<double> ofPart = stackalloc double[slopes.Length];
        double share = 0;
        slopes.Clear();
        foreach (var part in _placed)
        {
            share += part.InputShare(values, ofPart) / _placed.Length;
            Vectors.AddScaled(slopes, 1.0 / _placed.Length, ofPart);
        }
        return share;
    }
}
