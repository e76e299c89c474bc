using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Sddf.Estimators;

/// <summary>All that a model is. Direction, fitted points and slopes are in the unit cube, for z = (x, −y).</summary>
internal sealed record ModelData(
    UnitCube Cube,
    Estimator Estimator,
    Scale Scale,
    Returns Returns,
    double? SlopeBound,
    double[] Direction,
    double[] Fitted,
    double[] Slopes
)
{
    public double[] InUserUnits(double[] direction) =>
        [.. direction.Select((g, c) => Scale == Scale.None ? g * Cube.Range[c] : g)];
}

/// <summary>
/// The format of <c>model.json</c>. Written by hand, because a serializer's start-up takes longer than a fit.
/// </summary>
internal static class ModelJson
{
    private const int Version = 1;

    public static string Write(ModelData model)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            void Numbers(string name, double[] values)
            {
                json.WriteStartArray(name);
                foreach (double value in values)
                    json.WriteNumberValue(value);
                json.WriteEndArray();
            }
            json.WriteStartObject();
            json.WriteNumber("format_version", Version);
            json.WriteString("estimator", model.Estimator.Word());
            json.WriteString("scale", model.Scale.Word());
            json.WriteString("returns", model.Returns.Word());
            if (model.SlopeBound is { } bound)
                json.WriteNumber("slope_bound", bound);
            json.WriteStartArray("columns");
            foreach (string name in model.Cube.Names)
                json.WriteStringValue(name);
            json.WriteEndArray();
            json.WriteNumber("inputs", model.Cube.Inputs - model.Cube.Bads);
            json.WriteNumber("bads", model.Cube.Bads);
            Numbers("minimum", model.Cube.Minimum);
            Numbers("range", model.Cube.Range);
            Numbers("direction", model.Direction);
            Numbers("fitted", model.Fitted);
            Numbers("slopes", model.Slopes);
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    public static ModelData Read(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            JsonElement Key(string name) =>
                document.RootElement.TryGetProperty(name, out var value)
                    ? value
                    : throw new FormatException($"'{name}' is missing.");
            double[] Numbers(string name) => [.. Key(name).EnumerateArray().Select(number => number.GetDouble())];
            T Choice<T>(string name)
                where T : struct, Enum => Words.Parse<T>(Key(name).ToString());

            if (Key("format_version").GetInt32() is not Version and int version)
            {
                throw new InputException(
                    $"The model has format version {version}, and this release reads version {Version}. Upgrade sddf."
                );
            }
            int bads = Key("bads").GetInt32();
            var cube = new UnitCube(
                [.. Key("columns").EnumerateArray().Select(name => name.ToString())],
                Numbers("minimum"),
                Numbers("range"),
                Key("inputs").GetInt32() + bads,
                bads
            );
            double? bound = document.RootElement.TryGetProperty("slope_bound", out var given)
                ? given.GetDouble()
                : null;
            var model = new ModelData(
                cube,
                Choice<Estimator>("estimator"),
                Choice<Scale>("scale"),
                Choice<Returns>("returns"),
                bound,
                Numbers("direction"),
                Numbers("fitted"),
                Numbers("slopes")
            );
            return IsSound(model)
                ? model
                : throw new FormatException("Its parts do not agree in size, or hold impossible values.");
        }
        catch (Exception error) when (error is JsonException or FormatException or InvalidOperationException)
        {
            throw new InputException($"This is not a model written by sddf. {error.Message}", error);
        }
    }

    private static bool IsSound(ModelData model)
    {
        var cube = model.Cube;
        int m = cube.Dimension;
        return m is >= 2 and <= Sample.MaxVariables
            && cube.Bads >= 0
            && cube.Inputs >= cube.Bads
            && cube.Outputs > 0
            && cube.Minimum.Length == m
            && cube.Range.Length == m
            && model.Direction.Length == m
            && model.Fitted.Length > 0
            && model.Fitted.Length % m == 0
            && model.Slopes.Length == model.Fitted.Length
            && cube.Range.All(range => range > 0)
            && model.Direction.All(g => g >= 0)
            && model.Direction.Any(g => g > 0)
            && !(model.SlopeBound <= 0)
            && new[] { cube.Minimum, cube.Range, model.Direction, model.Fitted, model.Slopes }.All(values =>
                values.All(double.IsFinite)
            );
    }
}
